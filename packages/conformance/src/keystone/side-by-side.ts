import { dirname } from 'node:path';
import { type ReferenceKeystone, startReferenceKeystone } from '@lintel/testing';
import { Cloud, LintelProcess, runLintel } from '../harness';

const SETTINGS = '[cache]\nenabled = false\n[identity]\npassword_hash_rounds = 4\n';

/** Runs both servers on one keystone.conf, with these settings added, around the tests of a `describe` block. */
export function useSideBySide(settings = ''): Record<'Lintel' | 'Keystone', Cloud> {
  const clouds = { Lintel: new Cloud(), Keystone: new Cloud() };
  let keystone: ReferenceKeystone | undefined;
  let lintel: LintelProcess | undefined;

  beforeAll(async () => {
    keystone = await startReferenceKeystone(SETTINGS + settings);
    const [config, options] = [['--config-file', keystone.configFile], { cwd: dirname(keystone.configFile) }];
    expect(await runLintel([...config, 'db_sync'], options)).toMatchObject({ code: 0 });
    lintel = new LintelProcess([...config, 'serve', '--port', '0', '--workers', '1'], options);
    await clouds.Lintel.connect(await lintel.ready());
    await clouds.Keystone.connect(keystone.url);
  }, 300_000);

  afterAll(async () => {
    await lintel?.stop();
    await keystone?.stop();
  }, 60_000);

  return clouds;
}

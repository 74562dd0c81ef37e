import {
  describeWith,
  peers,
  peerScript,
  runTempest,
  SLAPD_ROOT,
  SLAPD_SERVICE,
  slapdUrls,
  startServer,
  temporaryFolder,
} from '@lintel/testing';
import { ADMIN, LintelProcess } from '../harness';
import { directorySettings } from './directory-settings';
import { withPasswordPolicy } from './password-policy';

describeWith([peers, withPasswordPolicy], 'Tempest, with everything in a directory', () => {
  let lintel: LintelProcess | undefined;
  afterAll(() => lintel?.stop());

  test('passes its core identity tests', async () => {
    const { url } = slapdUrls(await startServer(withPasswordPolicy));
    const settings = directorySettings({ url, ...SLAPD_SERVICE, suffix: `dc=cloud,${SLAPD_ROOT}`, writable: 'true' });
    const variables = Object.entries(settings).flatMap(([section, options]) =>
      Object.entries(options).map(([name, value]) => [`OS_${section}__${name}`.toUpperCase(), String(value)]),
    );
    lintel = new LintelProcess(['serve', '--port', '0', '--config-file', peerScript('tempest.keystone.conf')], {
      cwd: temporaryFolder('tempest'),
      env: { ...Object.fromEntries(variables), OS_BOOTSTRAP_PASSWORD: ADMIN.password },
    });
    const { stdout, stderr } = await runTempest(await lintel.ready(), 'core', ADMIN.password);
    expect((stdout + stderr).match(/(?<=^FAILED \S+\.)\w+(?= )|^\d+ passed.*/gm)).toEqual([
      '176 passed, 0 failed, 0 skipped',
    ]);
  }, 900_000);
});

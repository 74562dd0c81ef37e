import { describeWith, peers, peerScript, runTempest, temporaryFolder } from '@lintel/testing';
import { ADMIN, LintelProcess } from '../harness';

describeWith([peers], 'Tempest', () => {
  let lintel: LintelProcess | undefined;
  afterAll(() => lintel?.stop());

  test('passes its core identity tests', async () => {
    lintel = new LintelProcess(['serve', '--port', '0', '--config-file', peerScript('tempest.keystone.conf')], {
      cwd: temporaryFolder('tempest'),
      env: { OS_BOOTSTRAP_PASSWORD: ADMIN.password },
    });
    const { stdout, stderr } = await runTempest(await lintel.ready(), 'core', ADMIN.password);
    expect(stdout + stderr).toMatch(/^176 passed, 0 failed, 0 skipped$/m);
  }, 900_000);
});

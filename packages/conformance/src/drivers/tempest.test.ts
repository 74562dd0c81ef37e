import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  describeWith,
  findProgram,
  LINTEL_SCHEMA,
  peers,
  peerScript,
  runProgram,
  runTempest,
  type ServerKind,
  SLAPD_ROOT,
  SLAPD_SERVICE,
  slapdServer,
  slapdUrls,
  startServer,
  temporaryFolder,
} from '@lintel/testing';
import { ADMIN, LintelProcess } from '../harness';
import { directorySettings } from './directory-settings';

const INDEXES = fileURLToPath(new URL('../../../../deploy/ldap/indexes.ldif', import.meta.url));

const OVERLAY = `dn: cn=module{0},cn=config
changetype: modify
add: olcModuleLoad
olcModuleLoad: ppolicy
`;

const OVERLAY_SETTINGS = `dn: olcOverlay=ppolicy,olcDatabase={1}mdb,cn=config
objectClass: olcPPolicyConfig
olcOverlay: ppolicy
olcPPolicyDefault: cn=policy,${SLAPD_ROOT}
`;

/** The lock-out and the history that Tempest expects. With users in a directory, they are the directory's to enforce. */
const POLICY = `dn: cn=policy,${SLAPD_ROOT}
objectClass: device
objectClass: pwdPolicy
pwdAttribute: userPassword
pwdLockout: TRUE
pwdMaxFailure: 2
pwdLockoutDuration: 10
pwdInHistory: 1
`;

const plain = slapdServer([LINTEL_SCHEMA]);
const withPasswordPolicy: ServerKind = {
  ...plain,
  async setUp(place) {
    const command = await plain.setUp(place);
    const steps = [
      ['slapmodify', 0, readFileSync(INDEXES, 'utf8')],
      ['slapmodify', 0, OVERLAY],
      ['slapadd', 0, OVERLAY_SETTINGS],
      ['slapadd', 1, POLICY],
    ] as const;
    const [config, file] = ['config', 'step.ldif'].map((name) => join(place.folder, name));
    for (const [program, database, ldif] of steps) {
      writeFileSync(file, ldif);
      await runProgram([findProgram(program)!, `-n${database}`, '-F', config, '-l', file]);
    }
    return command;
  },
};

describeWith([peers, withPasswordPolicy], 'Tempest, with everything in a directory', () => {
  let lintel: LintelProcess | undefined;
  afterAll(() => lintel?.stop());

  test('passes its core identity tests, but for the one that docs/ldap-storage.md names', async () => {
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
      'test_password_history_not_enforced_in_admin_reset',
      '175 passed, 1 failed, 0 skipped',
    ]);
  }, 900_000);
});

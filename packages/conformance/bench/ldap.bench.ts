// A benchmark, not a test: Jest runs it only for the sake of its throwaway servers. docs/ldap.md has the command.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { raw } from '@lintel/sql';
import {
  openDatabase,
  openDirectory,
  SLAPD_ADMIN,
  SLAPD_ROOT,
  SLAPD_SERVICE,
  slapdServer,
  slapdUrls,
  startReferenceKeystone,
  startServer,
  temporaryFolder,
} from '@lintel/testing';
import { ADMIN, Cloud, Deployment, DOMAINS_FROM_API, passwordLogin, succeeded } from '../src/harness';

const SIZES = { big: { users: 100_000, members: 10_000 }, small: { users: 100, members: 10 } };
const DOMAIN_IDS = {
  big: 'b'.repeat(12) + '4bbb8bbb' + 'b'.repeat(12),
  small: 'a'.repeat(12) + '4aaa8aaa' + 'a'.repeat(12),
};
const [LOGIN_USERS, SECONDS, ROUNDS, WORKERS] = [100, 3, 3, 1];
const WATCHED_SECONDS = 15;

const say = (line: string) => process.stdout.write(`${line}\n`);
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

function ldif(name: string, { users, members }: { users: number; members: number }): string {
  const suffix = `dc=${name},${SLAPD_ROOT}`;
  const dn = (n: number) => `uid=u${n},ou=Users,${suffix}`;
  return [
    `dn: ${suffix}\nobjectClass: domain\n`,
    ...['Users', 'UserGroups'].map((ou) => `dn: ou=${ou},${suffix}\nobjectClass: organizationalUnit\n`),
    ...Array.from(
      { length: users },
      (_, n) =>
        `dn: ${dn(n)}\nobjectClass: inetOrgPerson\ncn: User ${n}\nsn: ${n}\nmail: u${n}@example.org\nuserPassword: pw\n`,
    ),
    `dn: cn=crowd,ou=UserGroups,${suffix}\nobjectClass: groupOfNames\n${Array.from({ length: members }, (_, n) => `member: ${dn(n)}\n`).join('')}`,
  ].join('\n');
}

async function prepare(cloud: Cloud, url: string, name: keyof typeof SIZES) {
  const id = DOMAIN_IDS[name];
  const ldap = {
    url,
    ...SLAPD_SERVICE,
    suffix: `dc=${name},${SLAPD_ROOT}`,
    page_size: 1000,
    user_id_attribute: 'uid',
    user_name_attribute: 'uid',
    group_name_attribute: 'cn',
  };
  await succeeded(cloud.admin.post('/domains', { domain: { name, explicit_domain_id: id } }));
  await succeeded(cloud.admin.put(`/domains/${id}/config`, { config: { identity: { driver: 'ldap' }, ldap } }));
  const [group] = (await succeeded(cloud.admin.get(`/groups?domain_id=${id}`))).body.groups;
  const project = await cloud.create('project');
  await cloud.grant('member', { group }, { project });
  const body = (user: string) => passwordLogin({ name: user, domain_id: id, password: 'pw' }, { project });
  return {
    cloud,
    body,
    login: (n: number) => succeeded(cloud.anonymous.post('/auth/tokens', body(`u${n}`))),
    members: async () =>
      expect((await cloud.admin.get(`/groups/${group.id}/users`)).body.users).toHaveLength(SIZES[name].members),
    everyone: async () =>
      expect((await cloud.admin.get(`/users?domain_id=${id}`)).body.users).toHaveLength(SIZES[name].users),
  };
}

async function wrk(...args: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)('wrk', ['-t1', '--timeout', '30', ...args]);
  expect(stdout).not.toContain('Non-2xx');
  return stdout;
}

async function loginsPerSecond({ cloud, body }: Awaited<ReturnType<typeof prepare>>): Promise<number> {
  const script = join(temporaryFolder(), 'logins.lua');
  writeFileSync(
    script,
    `n = 0\nfunction request() n = (n + 1) % ${LOGIN_USERS}\nreturn wrk.format("POST", nil, {["Content-Type"] = "application/json"}, string.format([[${JSON.stringify(body('u%d'))}]], n)) end`,
  );
  const report = await wrk('-c4', `-d${SECONDS}`, '-s', script, `${cloud.url}/auth/tokens`);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(report)![1]);
}

test('100,000 users and a group of 10,000', async () => {
  const data = join(temporaryFolder(), 'people.ldif');
  writeFileSync(
    data,
    Object.entries(SIZES)
      .map(([name, size]) => ldif(name, size))
      .join('\n'),
  );
  const [slapd, keystone] = await Promise.all([
    startServer(slapdServer([], [data])),
    startReferenceKeystone(
      `[identity]\n${Object.keys(DOMAINS_FROM_API)
        .map((name) => `${name} = true\n`)
        .join('')}`,
    ),
  ]);
  const { url } = slapdUrls(slapd);
  const monitor = openDirectory({ url, ...SLAPD_ADMIN });
  const mariadb = openDatabase(keystone.databaseUrl);
  const execute = (statement: string) => mariadb.transaction(() => mariadb.execute(raw(statement)));
  await execute('CREATE DATABASE lintel');
  const settings = {
    DEFAULT: { debug: false },
    identity: DOMAINS_FROM_API,
    database: { connection: keystone.databaseUrl.replace(/keystone$/, 'lintel') },
  };
  const deployment = await Deployment.create({ settings, workers: WORKERS });

  async function counters(): Promise<number[]> {
    const operations = await monitor.search({
      base: 'cn=Operations,cn=Monitor',
      scope: 'one',
      attributes: ['cn', 'monitorOpInitiated'],
    });
    const count = (name: string) =>
      Number(operations.find((entry) => entry.text('cn') === name)!.text('monitorOpInitiated'));
    const [questions] = await mariadb.query(raw(`SHOW GLOBAL STATUS LIKE 'Questions'`));
    return [count('Search'), count('Bind'), Number(questions.Value)];
  }

  /** Reading the counters is itself one search and one statement. */
  async function measure(what: string, work: () => Promise<unknown>): Promise<number> {
    const [before, start] = [await counters(), performance.now()];
    await work();
    const milliseconds = performance.now() - start;
    const [searches, binds, statements] = (await counters()).map((value, index) => value - before[index]);
    say(
      `${what}: ${milliseconds.toFixed(0)} ms, ${searches - 1} searches, ${binds} binds, ${statements - 1} SQL statements`,
    );
    return milliseconds;
  }

  try {
    await deployment.manage('db_sync');
    const lintelUrl = await deployment.start();
    await deployment.manage(
      'bootstrap',
      `--bootstrap-password=${ADMIN.password}`,
      '--bootstrap-region-id=RegionOne',
      ...['public', 'internal', 'admin'].map((name) => `--bootstrap-${name}-url=${lintelUrl}`),
    );
    const [ours, theirs] = [new Cloud(), new Cloud()];
    await Promise.all([ours.connect(lintelUrl), theirs.connect(keystone.url)]);
    const small = await prepare(ours, url, 'small');
    const sites = { Lintel: await prepare(ours, url, 'big'), Keystone: await prepare(theirs, url, 'big') };
    say(`${cpus().length} x ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);

    await measure('Lintel, members, first time', sites.Lintel.members);
    // Keystone would take minutes to write the same rows, one at a time.
    await execute('INSERT IGNORE INTO keystone.id_mapping SELECT * FROM lintel.id_mapping');
    for (const site of Object.values(sites)) for (let n = 0; n < LOGIN_USERS; n++) await site.login(n);
    await small.login(0);
    await measure('Lintel, a login among 100 users', () => small.login(0));
    for (const [name, site] of Object.entries(sites))
      await measure(`${name}, a login among 100,000 users`, () => site.login(0));
    await loginsPerSecond(sites.Lintel);

    const results = {
      Lintel: { logins: [] as number[], members: [] as number[] },
      Keystone: { logins: [] as number[], members: [] as number[] },
    };
    for (let round = 0; round < ROUNDS; round++) {
      for (const name of ['Lintel', 'Keystone'] as const) {
        results[name].members.push(await measure(`${name}, members`, sites[name].members));
        results[name].logins.push(await loginsPerSecond(sites[name]));
        say(`${name}, logins a second: ${results[name].logins.at(-1)}`);
      }
    }
    say(`Logins: ${(median(results.Lintel.logins) / median(results.Keystone.logins)).toFixed(1)} times as fast`);
    say(
      `Member lists: ${(median(results.Keystone.members) / median(results.Lintel.members)).toFixed(1)} times as fast, load ${loadavg()[0].toFixed(1)}`,
    );
    await measure('Lintel, all users, first time', sites.Lintel.everyone);
    await measure('Lintel, all users', sites.Lintel.everyone);
    // From another process, since this one is busy with the reply.
    const [took, beside] = await Promise.all([
      measure('Lintel, all users, beside other requests', sites.Lintel.everyone),
      wrk('-c1', `-d${WATCHED_SECONDS}`, lintelUrl),
    ]);
    expect(took).toBeLessThan(WATCHED_SECONDS * 1000);
    say(`The longest that another request waited beside that list: ${/Latency\s+\S+\s+\S+\s+(\S+)/.exec(beside)![1]}`);
  } finally {
    monitor.close();
    await mariadb.close();
    await deployment.remove();
    await keystone.stop();
  }
}, 1_800_000);

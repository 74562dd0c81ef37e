import { peakMegabytes } from '../../bench/parts/memory';
import { type Cloud, Deployment, type Reply, runLintel, succeeded, unique } from '../../src/harness';
import { say } from '../parts';
import { onNode, timed, underLoad } from './site';

/** A process that needs a larger heap dies. */
const HEAP_CAP = { NODE_OPTIONS: '--max-old-space-size=128' };
const MOST_MEGABYTES = 300;
const MOST_MILLISECONDS = 2000;

const many = <T>(count: number, item: (number: number) => T): T[] =>
  Array.from({ length: count }, (_, number) => item(number));
const nested = (depth: number) => `${'['.repeat(depth)}${']'.repeat(depth)}`;
const mappingOf = (...patterns: string[]) => ({
  rules: [{ local: [{ user: { name: 'a' } }], remote: [{ type: 'a', regex: true, any_one_of: patterns }] }],
});

type Case = readonly [name: string, status: number, send: () => Promise<Reply>];

/** A status below 300 marks input that is just within its limit. */
function requests(cloud: Cloud): Case[] {
  const { admin, anonymous } = cloud;
  const region = (extra: string) => admin.post('/regions', `{"region": {"extra": ${extra}}}`);
  const login = (body: string, headers = {}) => anonymous.post('/auth/tokens', body, headers);
  const project = (fields: object) => admin.post('/projects', { project: { name: unique(), ...fields } });
  const query = (count: number) => admin.get(`/users?${many(count, (number) => `name__contains=${number}`).join('&')}`);
  const mapping = (mapping: object) => admin.put(`/OS-FEDERATION/mappings/${unique()}`, { mapping });
  const rule = (number: number) => ({ service: 'compute', method: 'GET', path: `/v2/${number}` });
  const credential = (count: number) =>
    admin.post(`/users/${admin.details.user.id}/application_credentials`, {
      application_credential: { name: unique(), access_rules: many(count, rule) },
    });
  const padded = (bytes: number) => admin.post('/regions', '{"region": {}}'.padEnd(bytes));
  return [
    ['a body of 114,688 bytes', 201, () => padded(114_688)],
    ['a body of 114,689 bytes', 413, () => padded(114_689)],
    ['a body that claims 10 GB', 413, () => login('{', { 'content-length': String(1e10) })],
    ['JSON 64 levels deep', 201, () => region(nested(62))],
    ['JSON 65 levels deep', 400, () => region(nested(63))],
    ['JSON 50,000 levels deep', 400, () => login(`{"auth": ${nested(50_000)}}`)],
    ['headers of 15 kB', 200, () => admin.get('/users', { 'x-padding': 'x'.repeat(15_000) })],
    ['headers of 17 kB', 431, () => admin.get('/users', { 'x-padding': 'x'.repeat(17_000) })],
    ['a URL of 17 kB', 431, () => admin.get(`/users/${'x'.repeat(17_000)}`)],
    ['a token of 15 kB', 404, () => cloud.validate(`gAAAAA${'A'.repeat(15_000)}`)],
    ['100 query parameters', 200, () => query(100)],
    ['101 query parameters', 400, () => query(101)],
    ['101 tags in a filter', 400, () => admin.get(`/projects?tags=${many(101, String)}`)],
    ['80 tags on a project', 201, () => project({ tags: many(80, String) })],
    ['15,000 tags on a project', 400, () => project({ tags: many(15_000, (number) => number.toString(36)) })],
    ['a list of 1,000 access rules', 201, () => credential(1000)],
    ['a list of 1,001 access rules', 400, () => credential(1001)],
    [
      'a list of 50,000 wrong items',
      400,
      () => login(JSON.stringify({ auth: { identity: { methods: many(50_000, () => 1) } } })),
    ],
    ['a mapping of 35,000 wrong rules', 400, () => mapping({ rules: many(35_000, () => ({})) })],
    [
      'a password that makes password_regex backtrack',
      400,
      () => admin.post('/users', { user: { name: unique(), password: `${'a'.repeat(60)}!` } }),
    ],
    ['a pattern 101 groups deep', 400, () => mapping(mappingOf(`${'('.repeat(101)}a${')'.repeat(101)}`))],
    ['a pattern of 100,000 characters', 400, () => mapping(mappingOf(`(?i)${'k'.repeat(100_000)}`))],
    ['a pattern of 5,000 groups', 400, () => mapping(mappingOf('(a)'.repeat(5000)))],
    ['150 patterns of 200 word boundaries', 400, () => mapping(mappingOf(...many(150, () => '\\b'.repeat(200))))],
  ];
}

export function requestsPastLimits(): Promise<void> {
  const settings = { security_compliance: { password_regex: '([\\w-]+)*$' } };
  return onNode({ settings, env: HEAP_CAP }, async (cloud) => {
    const faults: string[] = [];
    await underLoad(cloud, (load) =>
      load.during('input at and past the limits', async () => {
        for (const [name, wanted, send] of requests(cloud)) {
          const [{ status, body }, milliseconds] = await timed(send);
          say(`    ${name}: ${status} in ${milliseconds} ms. ${body?.error?.message.slice(0, 130) ?? ''}`);
          if (status !== wanted || (status >= 400 && milliseconds > MOST_MILLISECONDS)) faults.push(name);
        }
      }),
    );
    expect(faults).toEqual([]);
    await succeeded(cloud.admin.get('/users'));
    say(`The node never held more than ${peakMegabytes(cloud.deployment.pid)} MB.`);
    expect(peakMegabytes(cloud.deployment.pid)).toBeLessThan(MOST_MEGABYTES);
  });
}

const lines = (count: number, line: (number: number) => string) => many(count, line).join('\n');
const policy = (text: string) => ({ 'policy.yaml': text });
const extraSettings = (text: string) => ({ 'extra.conf': `[DEFAULT]\npublic_endpoint = $a0\n${text}` });
const engineFiles = (rules: object, attributes: string) => ({ 'rules.json': JSON.stringify(rules), attributes });
const SERVE = ['serve', '--port=0', '--config-file=keystone.conf', '--config-file=extra.conf'];
const ENGINE = ['mapping_engine', '--rules=rules.json', '--input=attributes'];

const FILES: readonly (readonly [name: string, command: string[], files: Record<string, string>, message: RegExp])[] = [
  ['a rule 100,000 levels deep', SERVE, policy(`a: "${'('.repeat(1e5)}@${')'.repeat(1e5)}"`), /more than 50 levels/],
  ['a chain of 1,000 rules', SERVE, policy(lines(1000, (n) => `r${n}: rule:r${n + 1}`)), /more than 20 references/],
  [
    'rules that multiply',
    SERVE,
    policy(lines(15, (n) => `r${n}: ${many(9, () => `rule:r${n + 1}`).join(' or ')}`)),
    /more than 100000 checks/,
  ],
  [
    'YAML aliases that multiply',
    SERVE,
    policy(`a0: &a0 ["@"]\n${lines(30, (n) => `a${n + 1}: &a${n + 1} [${many(9, () => `*a${n}`)}]`)}`),
    /policy\.yaml:\d+: /,
  ],
  ['YAML 10,000 levels deep', SERVE, policy(`a: ${nested(1e4)}`), /policy\.yaml(:1)?: /],
  [
    'settings that multiply',
    SERVE,
    extraSettings(`${lines(15, (n) => `a${n} = ${`$a${n + 1}`.repeat(9)}`)}\na15 = x`),
    /extra\.conf:\d+: .*references/,
  ],
  [
    'a chain of 10,000 settings',
    SERVE,
    extraSettings(lines(1e4, (n) => `a${n} = $a${n + 1}`)),
    /extra\.conf:\d+: .*references/,
  ],
  ['a pattern that backtracks', ENGINE, engineFiles(mappingOf('^(a+)+$'), `a: ${'a'.repeat(60)}!`), /took over 500 ms/],
  [
    'attributes of 300,000 characters',
    ENGINE,
    engineFiles(mappingOf('a'), `a: ${'a'.repeat(3e5)}`),
    /over 262144 characters/,
  ],
  [
    'attributes with 10,001 values',
    ENGINE,
    engineFiles(mappingOf('a'), `a: ${'a;'.repeat(1e4)}a`),
    /over 10000 values/,
  ],
  [
    'a template that repeats an attribute',
    ENGINE,
    engineFiles(
      { rules: [{ remote: [{ type: 'a' }], local: [{ user: { name: '{0}'.repeat(3e4) } }] }] },
      `a: ${'a'.repeat(2e5)}`,
    ),
    /over 2097152 characters/,
  ],
];

/** Each takes the time of a start, so the cap is wider. */
export async function filesPastLimits(): Promise<void> {
  const deployment = await Deployment.create({ engine: 'sqlite' });
  try {
    await deployment.migrate();
    for (const [name, command, files, message] of FILES) {
      for (const [file, text] of Object.entries({ 'policy.yaml': '', 'extra.conf': '', ...files }))
        deployment.write(file, text);
      const [outcome, milliseconds] = await timed(() =>
        runLintel(command, { cwd: deployment.folder, env: HEAP_CAP, timeout: 20_000 }),
      );
      say(`  ${name}, in ${milliseconds} ms: ${outcome.stderr.trim().slice(0, 170)}`);
      expect(outcome).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
    }
  } finally {
    await deployment.remove();
  }
}

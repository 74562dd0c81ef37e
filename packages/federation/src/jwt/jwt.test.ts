import { Clock } from '@lintel/core';
import * as fc from 'fast-check';
import { valuesOf } from '../engine/attributes';
import { introspectedClaims } from '../oidc/introspected-claims';
import { attributesOf } from './claims';
import { Fetched, KEPT_MS, PAUSE_MS } from './fetched';
import { perSettings } from './per-settings';

const issuer = 'https://sso.example/realm';
const reading = (...types: string[]) => [{ remote: types.map((type) => ({ type })), local: [] }] as any;
const because = (text: string) => expect.objectContaining({ reason: expect.stringContaining(text) });

describe('claims', () => {
  const claims = {
    sub: 'ann',
    email_verified: true,
    age: 7,
    gone: null,
    none: [],
    groups: ['a,b', 'c', false, { skipped: 1 }],
    projects: [{ name: 'web' }],
    'https://example.org/team': 'red',
    'kubernetes.io': { pod: { name: 'p' } },
    address: { street: 'a;b' },
    unread: 'a;b',
  };

  it.each([
    ['OIDC-sub', 'ann'],
    ['OIDC_CLAIM_sub', 'ann'],
    ['HTTP_OIDC_SUB', 'ann'],
    ['HTTP_OIDC_CLAIM_EMAIL_VERIFIED', '1'],
    ['REMOTE_USER', 'ann'],
    ['OIDC-age', '7'],
    ['OIDC-none', ''],
    ['OIDC-groups', 'a,b;c;0'],
    ['OIDC-projects', '[{"name":"web"}]'],
    ['OIDC-https---example.org-team', 'red'],
    ['OIDC-kubernetes.io.pod.name', 'p'],
    ['OIDC-address', '{"street":"a\\u003bb"}'],
    ['OIDC-gone', undefined],
    ['OIDC-constructor', undefined],
    ['sub', undefined],
  ])('give %s the value %j', (name, value) => {
    expect(attributesOf(claims, reading(name), { issuer }).get(name)).toBe(value);
  });

  it('follow the settings, and cannot set REMOTE_USER by their name', () => {
    const naming = { issuer, claim_prefix: '', remote_user_claim: 'sub@' };
    const found = attributesOf({ sub: 'ann', REMOTE_USER: 'root' }, reading('sub', 'OIDC-sub', 'REMOTE_USER'), naming);
    expect(Object.fromEntries(found)).toEqual({ sub: 'ann', REMOTE_USER: 'ann@sso.example/realm' });
    expect(attributesOf({ REMOTE_USER: 'root' }, reading('REMOTE_USER'), naming).size).toBe(0);
  });

  it.each(['staff;admins', "['staff', 'admins']", 'JSON:{"name":"admins","domain":{"id":"default"}}'])(
    'refuse the value %s',
    (value) => {
      for (const groups of [value, [value]]) {
        expect(() => attributesOf({ groups }, reading('OIDC-groups'), { issuer })).toThrow(because('pass for others'));
      }
    },
  );

  it('refuse two that share a name', () => {
    expect(() => attributesOf({ a: { b: 'x' }, 'a.b': 'y' }, reading('OIDC-a.b'), { issuer })).toThrow(
      because('two claims'),
    );
  });

  it('reach the mapping as the values that they were, or not at all', async () => {
    const lists = fc.array(fc.string({ unit: fc.constantFrom(...'ab;, \\') }), { minLength: 1, maxLength: 3 });
    const property = fc.property(lists, (groups) => {
      const read = () => valuesOf(attributesOf({ groups }, reading('OIDC-groups'), { issuer })).get('OIDC-groups');
      if (groups.join('').includes(';')) expect(read).toThrow(because('pass for others'));
      else expect(read()).toEqual(groups);
    });
    await fc.assert(property, { seed: 1 });
  });
});

describe('an answer to introspection', () => {
  const check = (answer: object) =>
    introspectedClaims(
      { active: true, client_id: 'cloud', ...answer },
      { issuer, audiences: ['cloud'], now: new Date(1e9) },
    );

  it('is taken by its audience, or by its client if it names none', () => {
    expect(check({})).toMatchObject({ iss: issuer });
    expect(check({ client_id: 'cli', aud: ['other', 'cloud'] })).toMatchObject({ client_id: 'cli' });
  });

  it.each([
    [{ active: 'true' }, 'not active'],
    [{ iss: 'https://other.example' }, 'another issuer'],
    [{ aud: 'other' }, 'another audience'],
    [{ client_id: undefined }, 'another audience'],
    [{ exp: 1 }, 'expired'],
    [{ token_type: 'refresh_token' }, 'no bearer'],
  ])('is refused with %j', (answer, reason) => {
    expect(() => check(answer)).toThrow(because(reason));
  });
});

test('a document is fetched once in a pause, outlasts a failure, and is not used past its age', async () => {
  let [time, calls, down] = [0, 0, false];
  const clock = Object.assign(new Clock(), { elapsed: () => time });
  const fetched = new Fetched(
    clock,
    () => (calls++, down ? Promise.reject(new Error('down')) : Promise.resolve(calls)),
  );
  expect(await Promise.all([fetched.get(), fetched.get(), fetched.latest()])).toEqual([1, 1, 1]);
  time += PAUSE_MS - 1;
  expect(await fetched.latest()).toBe(1);
  time += 1;
  expect([await fetched.get(), await fetched.latest()]).toEqual([1, 2]);

  [time, down] = [time + PAUSE_MS, true];
  await expect(fetched.latest()).rejects.toThrow('down');
  await expect(fetched.latest()).rejects.toThrow('down');
  expect([await fetched.get(), calls]).toEqual([2, 3]);
  time += KEPT_MS;
  await expect(fetched.get()).rejects.toThrow('down');
  [time, down] = [time + PAUSE_MS, false];
  expect(await fetched.get()).toBe(5);
});

test('fetched keys outlast a rereading of the settings, and not a change', () => {
  const madeFor = perSettings((settings: object) => ({ settings }));
  const first = madeFor({ issuer });
  expect(madeFor({ issuer })).toBe(first);
  expect(madeFor({ issuer, ca: 'other' })).not.toBe(first);
});

import { type Identified, matching } from '@lintel/core';
import type { AccessRule } from '../application-credentials/access-rule';
import type { ApplicationCredential } from '../application-credentials/application-credential';
import { parseExpiry } from '../expiry';
import type { AccessToken, RequestToken } from '../oauth1/oauth1-records';
import type { Trust } from '../trusts/trust';
import type { ApplicationCredentialDriver } from './application-credential.driver';
import type { OAuth1Driver } from './oauth1.driver';
import type { TrustDriver } from './trust.driver';

/** Runs its work as a command would. */
type Write = <T>(work: () => Promise<T>) => Promise<T>;

const SOON = parseExpiry('2031-01-02T03:04:05.999999')!;
const LAST = parseExpiry('9999-12-31T23:59:59.999999')!;

async function ids(records: Promise<Identified[]>): Promise<string> {
  return (await records).map(({ id }) => id).join('');
}

export function sampleTrust(id: string, fields: Partial<Trust> = {}): Trust {
  return {
    id,
    trustorUserId: 'trustor',
    trusteeUserId: `trustee-${id}`,
    projectId: 'project',
    roleIds: ['r1'],
    impersonation: false,
    expiresAt: null,
    remainingUses: null,
    redelegatedTrustId: null,
    redelegationCount: 0,
    ...fields,
  };
}

export function trustContract(driver: () => TrustDriver, write: Write) {
  const a = sampleTrust('a', { expiresAt: SOON, roleIds: ['r1', 'r2'], redelegationCount: 3 });
  const b = sampleTrust('b', { expiresAt: LAST, impersonation: true, redelegatedTrustId: 'a' });
  const c = sampleTrust('c', { projectId: null, roleIds: [], remainingUses: 3 });

  beforeAll(() =>
    write(async () => {
      for (const trust of [c, a, b]) await driver().insert(trust);
    }),
  );

  it('gives back what it was given', async () => {
    expect(await driver().list({})).toEqual([a, b, c]);
    expect([await driver().find('b'), await driver().find('B')]).toEqual([b, undefined]);
  });

  it('lists by field, by page and by role', async () => {
    expect(await ids(driver().list(matching<Trust>({ redelegatedTrustId: 'a' })))).toBe('b');
    expect(await ids(driver().list({ marker: 'a', limit: 1 }))).toBe('b');
    expect([await ids(driver().listLending('r1')), await ids(driver().listLending('r2'))]).toEqual(['ab', 'a']);
  });

  it('spends each use once, however many ask at the same time', async () => {
    const spent = await Promise.all(Array.from({ length: 8 }, () => write(() => driver().spendUse('c'))));
    expect(spent.filter(Boolean)).toHaveLength(3);
    expect((await driver().find('c'))?.remainingUses).toBe(0);
  });

  it('hides a removed trust, and spends none of its uses', async () => {
    await write(() => driver().insert(sampleTrust('d', { remainingUses: 1 })));
    for (const id of ['d', 'd', 'none']) await write(() => driver().remove(id));
    expect(await driver().find('d')).toBeUndefined();
    expect([await ids(driver().list({})), await ids(driver().listLending('r1'))]).toEqual(['abc', 'ab']);
    expect(await write(() => driver().spendUse('d'))).toBe(false);
  });

  it('purges only what was removed or has expired', async () => {
    const expiredBefore = new Date('2032-01-01');
    const purge = (which: object, limit: number) => write(() => driver().purge({ expiredBefore, ...which }, limit));
    expect([await purge({ projectId: 'other' }, 9), await purge({}, 1), await purge({}, 9)]).toEqual([0, 1, 1]);
    expect(await ids(driver().list({}))).toBe('bc');
  });
}

export function applicationCredentialContract(driver: () => ApplicationCredentialDriver, write: Write) {
  const rule = (id: string): AccessRule => ({ id, userId: 'u', service: 'compute', method: 'GET', path: `/${id}/*` });
  const a: ApplicationCredential = {
    id: 'a',
    name: 'Robot',
    description: 'two\nlines',
    userId: 'u',
    projectId: 'p',
    secretHash: '$2b$04$hash',
    unrestricted: true,
    expiresAt: LAST,
    roleIds: ['r1', 'r2'],
    accessRules: [rule('x'), rule('y')],
  };
  const b = { ...a, id: 'b', name: 'Other', expiresAt: null, roleIds: ['r1'], accessRules: [rule('y')] };
  const inUse = () => Promise.all(['x', 'y', 'z', 'none'].map((id) => driver().accessRules.isInUse(id)));

  beforeAll(() =>
    write(async () => {
      for (const id of 'xyz') await driver().accessRules.insert(rule(id));
      for (const credential of [b, a]) await driver().credentials.insert(credential);
    }),
  );

  it('gives back what it was given', async () => {
    expect(await driver().credentials.list({})).toEqual([a, b]);
    expect([await driver().credentials.find('a'), await driver().credentials.find('A')]).toEqual([a, undefined]);
    expect(await driver().accessRules.list({ marker: 'x' })).toEqual([rule('y'), rule('z')]);
    expect(await driver().accessRules.find('x')).toEqual(rule('x'));
  });

  it('lists by name in any case, and by role', async () => {
    expect(await ids(driver().credentials.list(matching({ userId: 'u', name: 'ROBOT' })))).toBe('a');
    expect(await ids(driver().credentials.listLending('r2'))).toBe('a');
  });

  it('leaves the rules of a removed credential, free to be removed', async () => {
    expect(await inUse()).toEqual([true, true, false, false]);
    await write(() => driver().credentials.remove('a'));
    expect(await inUse()).toEqual([false, true, false, false]);
    await write(() => driver().accessRules.remove('x'));
    expect(await ids(driver().accessRules.list({}))).toBe('yz');
    expect(await driver().credentials.list({})).toEqual([b]);
  });
}

export function oauth1Contract(driver: () => OAuth1Driver, write: Write) {
  const consumer = { id: 'c', secret: 's', description: null, extra: { team: 1 } };
  const common = { secret: 's', consumerId: 'c', projectId: 'p', expiresAt: SOON };
  const asked: RequestToken = { ...common, id: 'q', authorizingUserId: null, roleIds: null, verifier: null };
  const granted: AccessToken = { ...common, id: 'a', authorizingUserId: 'u', roleIds: ['r1', 'r22'] };

  beforeAll(() =>
    write(async () => {
      await driver().consumers.insert(consumer);
      await driver().requestTokens.insert(asked);
      await driver().accessTokens.insert(granted);
    }),
  );

  it('gives back what it was given', async () => {
    expect(await driver().consumers.list({})).toEqual([consumer]);
    expect([await driver().requestTokens.find('q'), await driver().accessTokens.find('a')]).toEqual([asked, granted]);
  });

  it('replaces consumers and request tokens', async () => {
    const [described, authorized] = [
      { ...consumer, description: 'new' },
      { ...asked, authorizingUserId: 'u', roleIds: ['r1'], verifier: 'v' },
    ];
    await write(() => driver().consumers.replace(described));
    await write(() => driver().requestTokens.replace(authorized));
    expect(await driver().consumers.find('c')).toEqual(described);
    expect(await driver().requestTokens.listLending('r1')).toEqual([authorized]);
  });

  it('lists by a whole role id', async () => {
    const { accessTokens } = driver();
    expect([await ids(accessTokens.listLending('r22')), await ids(accessTokens.listLending('r2'))]).toEqual(['a', '']);
  });

  it('removes tokens, and then their consumer', async () => {
    const { requestTokens, accessTokens, consumers } = driver();
    await write(async () => {
      await requestTokens.remove('q');
      await accessTokens.remove('a');
      await consumers.remove('c');
    });
    expect([await requestTokens.list({}), await accessTokens.list({}), await consumers.list({})]).toEqual([[], [], []]);
  });
}

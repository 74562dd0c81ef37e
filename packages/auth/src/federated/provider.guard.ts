import { Unauthenticated } from '@lintel/core';
import { TrustReader } from '@lintel/delegation';
import { type TokenClaims, TokenGuard } from '@lintel/token';
import { Injectable } from '@nestjs/common';
import { isDelegatedMethod } from '../mfa/rules/rules';
import { MAPPED_METHODS } from './mapped.methods';
import { ProviderLogins } from './provider-logins';
import { ProviderStanding } from './provider-standing';

/** Ends, with a provider, the tokens that rest on it and cannot name it: a local user's, and delegated ones. */
@Injectable()
export class ProviderGuard extends TokenGuard {
  constructor(
    private readonly logins: ProviderLogins,
    private readonly standing: ProviderStanding,
    private readonly trusts: TrustReader,
  ) {
    super();
  }

  async check({ userId, methods, federation, trustId, issuedAt }: TokenClaims): Promise<void> {
    if (!federation && methods.some((method) => MAPPED_METHODS.includes(method))) {
      const { all } = await this.logins.providersOf(userId);
      // Keystone notes no logins, so its tokens may have none.
      if (all.length > 0) await this.assertSomeEnabled(userId, all);
      await this.assertNoneEndedSince(issuedAt, userId, all);
    }
    if (methods.some(isDelegatedMethod)) await this.assertMayLend(userId, issuedAt);
    if (trustId === undefined) return;
    const trust = await this.trusts.get(trustId);
    for (const link of (await this.trusts.chain(trust)) ?? [trust])
      await this.assertMayLend(link.trustorUserId, issuedAt);
  }

  private async assertMayLend(userId: string, issuedAt: Date): Promise<void> {
    const { all, ofShadow } = await this.logins.providersOf(userId);
    if (ofShadow) await this.assertSomeEnabled(userId, ofShadow);
    await this.assertNoneEndedSince(issuedAt, userId, all);
  }

  private async assertSomeEnabled(userId: string, providerIds: readonly string[]): Promise<void> {
    if (await this.standing.someEnabled(providerIds)) return;
    throw Unauthenticated.because(`every identity provider of the user ${userId} is disabled or gone`);
  }

  private async assertNoneEndedSince(issuedAt: Date, userId: string, providerIds: readonly string[]): Promise<void> {
    for (const id of providerIds) {
      if (issuedAt.getTime() >= (await this.standing.revokedUntil(id))) continue;
      throw Unauthenticated.because(`the identity provider ${id} of the user ${userId} was disabled or deleted`);
    }
  }
}

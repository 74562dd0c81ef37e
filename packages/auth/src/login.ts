import { afresh } from '@lintel/changes';
import { Unauthenticated } from '@lintel/core';
import type { User } from '@lintel/identity';
import { ActiveUsers, type AuthorityClaims, type IssuedToken, type TokenDraft, TokenIssuer } from '@lintel/token';
import { Injectable } from '@nestjs/common';
import type { AuthMethod, LoginContext, Proof } from './methods/auth-method';
import { AuthMethods } from './methods/auth-methods';
import { satisfiesMfaRules } from './mfa-rules';
import { combined } from './proofs';
import { ScopeResolver } from './scope/scope-resolver';

/** Each method of a login, with a payload that has passed the method's schema. */
export type Presented = ReadonlyMap<AuthMethod, unknown>;

/** The steps of a login: methods, user, MFA rules, scope, token. */
@Injectable()
export class Login {
  constructor(
    private readonly methods: AuthMethods,
    private readonly users: ActiveUsers,
    private readonly scopes: ScopeResolver,
    private readonly issuer: TokenIssuer,
  ) {}

  perform(presented: Presented, context: LoginContext): Promise<IssuedToken> {
    return afresh(() => this.issuer.issue(() => this.draft(presented, context)));
  }

  private async draft(presented: Presented, context: LoginContext): Promise<TokenDraft> {
    const proofs: Proof[] = [];
    for (const [method, payload] of presented) proofs.push(await method.authenticate(payload, context));
    const proof = combined(proofs);
    const { userId, claims, earlierMethods = [], expiresAt, auditChainId } = proof;
    const { user } = await this.users.get(userId);

    const methods = [...new Set([...Array.from(presented.keys(), ({ name }) => name), ...earlierMethods])];
    if (!satisfiesMfaRules(user.options, methods, this.methods.enabled)) {
      throw Unauthenticated.because(`the methods meet none of the MFA rules of the user ${userId}`);
    }
    return { userId, methods, expiresAt, auditChainId, ...(await this.scope(proof, user, context)), ...claims };
  }

  private async scope(
    proof: Proof,
    user: User,
    { scope }: LoginContext,
  ): Promise<Pick<AuthorityClaims, 'scope' | 'trustId'>> {
    if (proof.scope) return { scope: proof.scope };
    if (scope) return this.scopes.resolve(scope);
    return { scope: proof.claims?.federation ? { kind: 'unscoped' } : await this.scopes.defaultFor(user) };
  }
}

import { Changes } from '@lintel/changes';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { TokenClaims } from '../formats';
import { Revocations } from './revocations';

/** Ends one token. As in Keystone, the token that it came from and those that came from it live on. */
export class RevokeToken extends Command<void> {
  constructor(readonly claims: TokenClaims) {
    super();
  }
}

@CommandHandler(RevokeToken)
export class RevokeTokenHandler implements ICommandHandler<RevokeToken> {
  constructor(
    private readonly changes: Changes,
    private readonly revocations: Revocations,
  ) {}

  execute({ claims }: RevokeToken): Promise<void> {
    const auditId = claims.auditIds[0] ?? '';
    return this.changes.commit((change) => {
      change.report({ kind: 'token', action: 'deleted', id: auditId, details: { user: claims.userId } });
      return this.revocations.endOne(change, auditId, claims.issuedAt);
    });
  }
}

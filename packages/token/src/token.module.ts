import { AssignmentModule } from '@lintel/assignment';
import { CatalogModule } from '@lintel/catalog';
import { provideDriver, provideOptions } from '@lintel/config';
import { DelegationModule } from '@lintel/delegation';
import { FederationModule } from '@lintel/federation';
import { IdentityModule } from '@lintel/identity';
import { ResourceModule } from '@lintel/resource';
import { PolicyOptions } from '@lintel/policy';
import { Module } from '@nestjs/common';
import { ActiveScopes } from './authority/active-scopes';
import { ActiveUsers } from './authority/active-users';
import { AdminProject } from './authority/admin-project';
import { AdminProjectPins } from './authority/admin-project-pins';
import { AuthorityReader } from './authority/authority.reader';
import { ClaimTerms } from './authority/claim-terms';
import { ScopeRoles } from './authority/scope-roles';
import { delegatedTokens } from './delegated';
import { RevocationDriver } from './drivers/revocation.driver';
import { SqlRevocationDriver } from './drivers/sql/sql-revocation.driver';
import { TokenFormatsModule } from './formats';
import { MembershipReactions } from './revocation/membership.reactions';
import { RevocationReactions } from './revocation/revocation.reactions';
import { RevocationReader } from './revocation/revocation.reader';
import { Revocations } from './revocation/revocations';
import { RevokeTokenHandler } from './revocation/revoke-token';
import { RevokeUserTokensHandler } from './revocation/revoke-user-tokens';
import { TokenOptions } from './token.options';
import { TokenPolicy } from './token.policy';
import { InterimProofs } from './tokens/interim-proofs';
import { IssueTime } from './tokens/issue-time';
import { PrimaryMethods } from './tokens/primary-methods';
import { TokenBodies } from './tokens/token-bodies';
import { TokenIssuer } from './tokens/token-issuer';
import { TokenValidator } from './tokens/token-validator';
import { FederationExtension } from './federated/federation.extension';
import { PurgeRevocationsJob } from './revocation/purge-revocations.job';
import { TokenGaps } from './token.gaps';

@Module({
  imports: [
    AssignmentModule,
    CatalogModule,
    DelegationModule,
    FederationModule,
    IdentityModule,
    ResourceModule,
    TokenFormatsModule,
  ],
  providers: [
    provideOptions(PolicyOptions),
    provideDriver(RevocationDriver, TokenOptions.declarations.revocationDriver, { sql: SqlRevocationDriver }),
    TokenPolicy,
    ActiveScopes,
    ActiveUsers,
    AdminProject,
    AdminProjectPins,
    AuthorityReader,
    ClaimTerms,
    InterimProofs,
    FederationExtension,
    IssueTime,
    MembershipReactions,
    PrimaryMethods,
    RevocationReactions,
    RevocationReader,
    Revocations,
    RevokeTokenHandler,
    RevokeUserTokensHandler,
    ScopeRoles,
    TokenBodies,
    TokenGaps,
    TokenIssuer,
    TokenValidator,
    ...delegatedTokens,
    PurgeRevocationsJob,
  ],
  exports: [
    ActiveUsers,
    AdminProject,
    AuthorityReader,
    InterimProofs,
    RevocationReader,
    Revocations,
    TokenBodies,
    TokenFormatsModule,
    TokenIssuer,
    TokenValidator,
  ],
})
export class TokenModule {}

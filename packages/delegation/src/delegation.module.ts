import { AssignmentModule } from '@lintel/assignment';
import { provideDriver, provideOptions } from '@lintel/config';
import { IdentityModule } from '@lintel/identity';
import { ResourceModule } from '@lintel/resource';
import { Module } from '@nestjs/common';
import { AccessRuleReader, ApplicationCredentialReader } from './application-credentials/application-credential.reader';
import { CreateApplicationCredentialHandler } from './application-credentials/create-application-credential';
import { DeleteAccessRuleHandler } from './application-credentials/delete-access-rule';
import { DeleteApplicationCredentialHandler } from './application-credentials/delete-application-credential';
import { LostRoleReactions } from './application-credentials/lost-roles.reactions';
import { UserAccessRules } from './application-credentials/user-access-rules';
import { DelegatedCallers } from './delegated-callers';
import { DelegationOptions } from './delegation.options';
import { DelegationPolicy } from './delegation.policy';
import { DelegationReactions } from './delegation.reactions';
import { ApplicationCredentialDriver } from './drivers/application-credential.driver';
import { OAuth1Driver } from './drivers/oauth1.driver';
import { SqlApplicationCredentialDriver } from './drivers/sql/sql-application-credential.driver';
import { SqlOAuth1Driver } from './drivers/sql/sql-oauth1.driver';
import { SqlTrustDriver } from './drivers/sql/sql-trust.driver';
import { TrustDriver } from './drivers/trust.driver';
import { LentRoles } from './lent-roles';
import { AuthorizeRequestTokenHandler } from './oauth1/authorize-request-token';
import { CreateAccessTokenHandler } from './oauth1/create-access-token';
import { CreateRequestTokenHandler } from './oauth1/create-request-token';
import { DeleteAccessTokenHandler } from './oauth1/delete-access-token';
import { DeleteConsumerHandler } from './oauth1/delete-consumer';
import { OAuth1Tokens } from './oauth1/oauth1-tokens';
import { AccessTokenReader, ConsumerReader, RequestTokenReader } from './oauth1/oauth1.readers';
import { CreateConsumerHandler, UpdateConsumerHandler } from './oauth1/save-consumer';
import { WithdrawRequestTokensHandler } from './oauth1/withdraw-request-tokens';
import { Removals } from './removals';
import { CreateTrustHandler } from './trusts/create-trust';
import { DeleteTrustHandler } from './trusts/delete-trust';
import { FlushTrustsHandler } from './trusts/flush-trusts';
import { PurgeTrustsJob } from './trusts/purge-trusts.job';
import { TrustUses } from './trusts/trust-uses';
import { TrustReader } from './trusts/trust.reader';

const { trustDriver, applicationCredentialDriver, oauth1Driver } = DelegationOptions.declarations;

const shared = [
  AccessRuleReader,
  AccessTokenReader,
  ApplicationCredentialReader,
  ConsumerReader,
  DelegatedCallers,
  LentRoles,
  OAuth1Tokens,
  TrustReader,
  TrustUses,
];

@Module({
  imports: [AssignmentModule, IdentityModule, ResourceModule],
  providers: [
    provideOptions(DelegationOptions),
    provideDriver(TrustDriver, trustDriver, { sql: SqlTrustDriver }),
    provideDriver(ApplicationCredentialDriver, applicationCredentialDriver, { sql: SqlApplicationCredentialDriver }),
    provideDriver(OAuth1Driver, oauth1Driver, { sql: SqlOAuth1Driver }),
    DelegationPolicy,
    RequestTokenReader,
    ...shared,
    DelegationReactions,
    LostRoleReactions,
    Removals,
    UserAccessRules,
    AuthorizeRequestTokenHandler,
    CreateAccessTokenHandler,
    CreateApplicationCredentialHandler,
    CreateConsumerHandler,
    CreateRequestTokenHandler,
    CreateTrustHandler,
    DeleteAccessRuleHandler,
    DeleteAccessTokenHandler,
    DeleteApplicationCredentialHandler,
    DeleteConsumerHandler,
    DeleteTrustHandler,
    FlushTrustsHandler,
    UpdateConsumerHandler,
    WithdrawRequestTokensHandler,
    PurgeTrustsJob,
  ],
  exports: [DelegationOptions, ...shared],
})
export class DelegationModule {}

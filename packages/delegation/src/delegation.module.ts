import { provideDriver, provideOptions } from '@lintel/config';
import { Module } from '@nestjs/common';
import { AccessRuleReader, ApplicationCredentialReader } from './application-credentials/application-credential.reader';
import { DelegatedCallers } from './delegated-callers';
import { DelegationOptions } from './delegation.options';
import { DelegationPolicy } from './delegation.policy';
import { ApplicationCredentialDriver } from './drivers/application-credential.driver';
import { OAuth1Driver } from './drivers/oauth1.driver';
import { SqlApplicationCredentialDriver } from './drivers/sql/sql-application-credential.driver';
import { SqlOAuth1Driver } from './drivers/sql/sql-oauth1.driver';
import { SqlTrustDriver } from './drivers/sql/sql-trust.driver';
import { TrustDriver } from './drivers/trust.driver';
import { AccessTokenReader, ConsumerReader, RequestTokenReader } from './oauth1/oauth1.readers';
import { TrustReader } from './trusts/trust.reader';

const { trustDriver, applicationCredentialDriver, oauth1Driver } = DelegationOptions.declarations;

const shared = [
  AccessRuleReader,
  AccessTokenReader,
  ApplicationCredentialReader,
  ConsumerReader,
  DelegatedCallers,
  TrustReader,
];

@Module({
  providers: [
    provideOptions(DelegationOptions),
    provideDriver(TrustDriver, trustDriver, { sql: SqlTrustDriver }),
    provideDriver(ApplicationCredentialDriver, applicationCredentialDriver, { sql: SqlApplicationCredentialDriver }),
    provideDriver(OAuth1Driver, oauth1Driver, { sql: SqlOAuth1Driver }),
    DelegationPolicy,
    RequestTokenReader,
    ...shared,
  ],
  exports: [DelegationOptions, ...shared],
})
export class DelegationModule {}

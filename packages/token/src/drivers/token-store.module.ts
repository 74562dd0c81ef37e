import { provideDriver, provideOptions } from '@lintel/config';
import { LdapStoreModule } from '@lintel/ldap-store';
import { Module } from '@nestjs/common';
import { LdapTokenStore } from './ldap/ldap-token.store';
import { PurgeTokensJob } from './purge-tokens.job';
import { RedisTokenStore } from './redis/redis-token.store';
import { SqlTokenStore } from './sql/sql-token.store';
import { TokenStoreOptions } from './token-store.options';
import { TokenStore } from './token.store';

@Module({
  imports: [LdapStoreModule],
  providers: [
    provideOptions(TokenStoreOptions),
    provideDriver<TokenStore>(TokenStore, TokenStoreOptions.declarations.driver, {
      sql: SqlTokenStore,
      ldap: LdapTokenStore,
      redis: RedisTokenStore,
    }),
    PurgeTokensJob,
  ],
  exports: [TokenStore],
})
export class TokenStoreModule {}

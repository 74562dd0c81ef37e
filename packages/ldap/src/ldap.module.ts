import { provideOptions } from '@lintel/config';
import { Module } from '@nestjs/common';
import { LdapConnectionOptions } from './connection.options';
import { LdapPeopleOptions } from './people.options';

@Module({
  providers: [provideOptions(LdapConnectionOptions), provideOptions(LdapPeopleOptions)],
  exports: [LdapConnectionOptions, LdapPeopleOptions],
})
export class LdapModule {}

export { LdapConnectionOptions } from './connection.options';
export { LdapModule } from './ldap.module';
export { LdapPeopleOptions } from './people.options';

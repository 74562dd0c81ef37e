export { inBatches } from './batches';
export { DirectoryCheck } from './domains/directory-check';
export { ComplianceOptions } from './compliance.options';
export { DOMAIN_OPTIONS, DomainConfigurations } from './domains/domain-configurations';
export { type DomainFile, findDomainFiles, readDomainFile } from './domains/domain-files';
export * from './drivers/identity.driver';
export { FederatedIdentities } from './federated/federated-identities';
export { AssertedMemberships } from './federated/asserted-memberships';
export { type FederatedProfile, FederatedUsers } from './federated/federated-users';
export { ForgetProvider } from './federated/forget-provider';
export { IdentityProviders, type ProviderFacts } from './federated/identity-providers';
export { CreateGroup } from './groups/create-group';
export { DeleteGroup } from './groups/delete-group';
export type { Group } from './groups/group';
export { GROUP } from './groups/group.events';
export { GroupReader } from './groups/group.reader';
export { UpdateGroup } from './groups/update-group';
export { IdentityModule } from './identity.module';
export { IdentityOptions } from './identity.options';
export { AddMember } from './memberships/add-member';
export { type Membership, notAMember } from './memberships/membership';
export { MEMBERSHIP } from './memberships/membership.events';
export { MembershipReader } from './memberships/membership.reader';
export { RemoveMember } from './memberships/remove-member';
export { ChangePassword } from './passwords/change-password';
export * from './passwords/hashing';
export { PasswordLogin } from './passwords/password-login';
export { PASSWORD } from './passwords/password.events';
export { STALE_IDS } from './public-ids/stale-ids.events';
export { PurgeMappings } from './public-ids/purge-mappings';
export { ShadowUsers } from './shadows/shadow-users';
export { CreateUser } from './users/create-user';
export { DeleteUser } from './users/delete-user';
export { ResetLastActive } from './users/reset-last-active';
export { UpdateUser } from './users/update-user';
export {
  EXPIRY_OPERATORS,
  type ExpiryFilter,
  type FederatedIdentity,
  type User,
  type UserOptions,
  type UserQuery,
} from './users/user';
export { USER } from './users/user.events';
export { UserReader } from './users/user.reader';
export type { EntityType } from './public-ids/public-id';
export { GrantHolders } from './sync/grant-holders';
export { UsersWithRules } from './users/users-with-rules';

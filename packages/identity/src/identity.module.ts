import { provideDriver, provideOptions } from '@lintel/config';
import { ResourceModule } from '@lintel/resource';
import { Module } from '@nestjs/common';
import { ComplianceOptions } from './compliance.options';
import { IdentityDriver } from './drivers/identity.driver';
import { SqlIdentityDriver } from './drivers/sql/sql-identity.driver';
import { ExpiringMemberships } from './federated/expiring-memberships';
import { FederatedIdentities } from './federated/federated-identities';
import { ForgetProviderHandler } from './federated/forget-provider';
import { CreateGroupHandler } from './groups/create-group';
import { DeleteGroupHandler } from './groups/delete-group';
import { GroupReader } from './groups/group.reader';
import { UpdateGroupHandler } from './groups/update-group';
import { IdentityOptions } from './identity.options';
import { IdentityPolicy } from './identity.policy';
import { IdentityReactions } from './identity.reactions';
import { AddMemberHandler } from './memberships/add-member';
import { MembershipRemoval } from './memberships/membership-removal';
import { MembershipReader } from './memberships/membership.reader';
import { RemoveMemberHandler } from './memberships/remove-member';
import { ChangePasswordHandler } from './passwords/change-password';
import { PasswordHashingModule } from './passwords/hashing';
import { NewPasswords } from './passwords/new-passwords';
import { PasswordLogin } from './passwords/password-login';
import { CreateUserHandler } from './users/create-user';
import { DeleteUserHandler } from './users/delete-user';
import { ResetLastActiveHandler } from './users/reset-last-active';
import { UpdateUserHandler } from './users/update-user';
import { UserReader } from './users/user.reader';

@Module({
  imports: [PasswordHashingModule, ResourceModule],
  providers: [
    provideOptions(ComplianceOptions),
    provideOptions(IdentityOptions),
    provideDriver(IdentityDriver, IdentityOptions.declarations.driver, { sql: SqlIdentityDriver }),
    IdentityPolicy,
    IdentityReactions,
    ExpiringMemberships,
    FederatedIdentities,
    GroupReader,
    MembershipReader,
    MembershipRemoval,
    NewPasswords,
    PasswordLogin,
    UserReader,
    AddMemberHandler,
    ChangePasswordHandler,
    CreateGroupHandler,
    CreateUserHandler,
    DeleteGroupHandler,
    DeleteUserHandler,
    ForgetProviderHandler,
    RemoveMemberHandler,
    ResetLastActiveHandler,
    UpdateGroupHandler,
    UpdateUserHandler,
  ],
  exports: [FederatedIdentities, GroupReader, MembershipReader, PasswordHashingModule, PasswordLogin, UserReader],
})
export class IdentityModule {}

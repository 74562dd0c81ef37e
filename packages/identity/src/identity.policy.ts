import {
  actions,
  ADMIN_OR_OWNER,
  allOf,
  anyOf,
  domainManager,
  domainReader,
  isUser,
  PolicyDefaults,
  type PolicyRule,
  tenantRead,
  tenantWrite,
} from '@lintel/policy';
import { Injectable } from '@nestjs/common';

const SCOPED_TO_USERS_DOMAIN = 'token.domain.id:%(target.user.domain_id)s';

@Injectable()
export class IdentityPolicy extends PolicyDefaults {
  readonly rules: readonly PolicyRule[] = [
    ...actions(tenantRead(anyOf(allOf('role:reader', SCOPED_TO_USERS_DOMAIN), isUser('user.id')), ADMIN_OR_OWNER), {
      get_user: 'Read a user.',
    }),
    ...actions(tenantRead(domainReader('domain_id')), { list_users: 'List users.' }),
    ...actions(tenantWrite(allOf('role:manager', SCOPED_TO_USERS_DOMAIN)), {
      create_user: 'Add a user.',
      update_user: 'Change a user, or set their password.',
      delete_user: 'Remove a user.',
    }),
    ...actions(tenantRead(domainReader('group.domain_id')), {
      get_group: 'Read a group.',
      list_groups: 'List groups.',
      list_users_in_group: 'List a group’s members.',
    }),
    ...actions(tenantRead(anyOf(domainReader('user.domain_id'), 'user_id:%(user_id)s'), ADMIN_OR_OWNER), {
      list_groups_for_user: 'List the groups that a user is in.',
    }),
    ...actions(tenantWrite(domainManager('group.domain_id')), {
      create_group: 'Add a group.',
      update_group: 'Change a group.',
      delete_group: 'Remove a group.',
    }),
    ...actions(tenantRead(domainReader('group.domain_id', 'user.domain_id')), {
      check_user_in_group: 'Ask whether a user is in a group.',
    }),
    ...actions(tenantWrite(domainManager('group.domain_id', 'user.domain_id')), {
      add_user_to_group: 'Put a user in a group.',
      remove_user_from_group: 'Take a user out of a group.',
    }),
  ];
}

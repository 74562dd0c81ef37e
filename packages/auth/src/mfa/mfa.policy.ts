import {
  actions,
  ADMIN,
  ADMIN_OR_SYSTEM_READER,
  ANY_SCOPE,
  anyOf,
  CLOUD_WRITE,
  domainManager,
  domainReader,
  isUser,
  PolicyDefaults,
  type PolicyRule,
} from '@lintel/policy';
import { Injectable } from '@nestjs/common';

const SELF = isUser('user.id');
const USERS_MANAGER = domainManager('user.domain_id');

function openTo(...personas: string[]): { check: string; scopes: typeof ANY_SCOPE } {
  return { check: anyOf(...personas), scopes: ANY_SCOPE };
}

@Injectable()
export class MfaPolicy extends PolicyDefaults {
  readonly rules: readonly PolicyRule[] = [
    ...actions(openTo(ADMIN_OR_SYSTEM_READER, domainReader('user.domain_id'), SELF), {
      get_user_mfa: 'See whether a user has enrolled in MFA.',
    }),
    ...actions(openTo(ADMIN, USERS_MANAGER), { reset_user_mfa: 'Remove another user’s second factor.' }),
    ...actions(openTo(ADMIN, USERS_MANAGER, SELF), { revoke_user_tokens: 'End all of a user’s tokens.' }),
    ...actions(openTo(ADMIN_OR_SYSTEM_READER, domainReader('domain.id')), {
      get_domain_mfa: 'See whether a domain requires MFA, and whom it exempts.',
    }),
    ...actions(CLOUD_WRITE, { update_domain_mfa: 'Set whether a domain requires MFA, and whom it exempts.' }),
  ];
}

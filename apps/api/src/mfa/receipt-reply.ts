import { MoreMethodsRequired } from '@lintel/auth';
import { utcTimestamp } from '@lintel/core';
import { Reply } from '../http/reply';

/** Answers a login that needs more methods with its receipt. Any other error is thrown on. */
export function receiptReply(error: unknown): Reply {
  if (!(error instanceof MoreMethodsRequired)) throw error;
  const { methods, issuedAt, expiresAt } = error.receipt;
  const { user, domain } = error.holder;
  const receipt = {
    methods,
    user: { id: user.id, name: user.name, domain: { id: domain.id, name: domain.name } },
    expires_at: utcTimestamp(expiresAt),
    issued_at: utcTimestamp(issuedAt),
  };
  return new Reply(401, { receipt, required_auth_methods: error.rules }, { 'openstack-auth-receipt': error.text });
}

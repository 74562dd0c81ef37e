import { InvalidInput, parseTimestamp } from '@lintel/core';
import { EXPIRY_OPERATORS, type ExpiryFilter, type FederatedIdentity, type User } from '@lintel/identity';
import type { Query } from '../http/query';
import type { Filterable } from '../rest/list-filters';

export const USER_FILTERS: Filterable<User> = { name: 'text', domainId: 'text', enabled: 'boolean' };

export const EXPIRY_PARAMETER = {
  password_expires_at: `Such as lt:2030-01-02T03:04:05Z. The operators are ${EXPIRY_OPERATORS.join(', ')}.`,
};

export const FEDERATED_PARAMETERS = {
  idp_id: 'Only users of this identity provider.',
  protocol_id: 'Only users of this protocol.',
  unique_id: 'Only the user whom their provider knows by this id.',
};

export function federatedFilter(query: Query): Partial<FederatedIdentity> {
  return { idpId: query.text('idp_id'), protocolId: query.text('protocol_id'), uniqueId: query.text('unique_id') };
}

/** `password_expires_at=lt:2030-01-02T03:04:05Z`. With no operator, the times must be equal. */
export function expiryFilters(query: Query): ExpiryFilter[] {
  return query.getAll('password_expires_at').map((value) => {
    const [, named = 'eq', text = ''] = /^(?:([a-z]*):)?(.*)$/is.exec(value) ?? [];
    const operator = EXPIRY_OPERATORS.find((known) => known === named);
    if (!operator)
      throw new InvalidInput(`The operator of password_expires_at must be one of ${EXPIRY_OPERATORS.join(', ')}.`);
    const time = parseTimestamp(text);
    if (!time) throw new InvalidInput('The time in password_expires_at must look like 2030-01-02T03:04:05Z.');
    return { operator, time };
  });
}

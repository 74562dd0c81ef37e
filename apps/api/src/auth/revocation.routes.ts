import { InvalidInput, type JsonObject, parseTimestamp, utcTimestamp } from '@lintel/core';
import { type RevocationEvent, RevocationReader } from '@lintel/token';
import { Injectable } from '@nestjs/common';
import { Query } from '../http/query';
import { collection } from '../rest/api-resource';
import { route, Routes } from '../routing/route';

@Injectable()
export class RevocationRoutes extends Routes {
  readonly routes = [
    route({
      method: 'GET',
      path: '/v3/OS-REVOKE/events',
      relation: 'OS-REVOKE/events',
      rule: 'identity:list_revoke_events',
      reply: 'events',
      query: { since: 'Only events after this ISO 8601 time.' },
      handle: async (call) => {
        const events = await this.revocations.list(since(call.query.text('since')));
        return collection('events', events.map(present), { ...call, query: new Query('') });
      },
    }),
  ];

  constructor(private readonly revocations: RevocationReader) {
    super();
  }
}

function since(text: string | undefined): Date | undefined {
  if (!text) return undefined;
  const time = parseTimestamp(text);
  if (!time) throw new InvalidInput("Invalid input for query parameter 'since': it must be an ISO 8601 time.");
  return time;
}

function present(event: RevocationEvent): JsonObject {
  const fields = {
    user_id: event.userId,
    role_id: event.roleId,
    [event.expiresAt ? 'domain_scope_id' : 'domain_id']: event.domainId,
    project_id: event.projectId,
    audit_id: event.auditId,
    audit_chain_id: event.auditChainId,
    'OS-TRUST:trust_id': event.trustId,
    'OS-OAUTH1:consumer_id': event.consumerId,
    'OS-OAUTH1:access_token_id': event.accessTokenId,
    expires_at: event.expiresAt && utcTimestamp(event.expiresAt).replace(/\.\d+/, ''),
    issued_before: utcTimestamp(event.issuedBefore),
    revoked_at: utcTimestamp(event.revokedAt),
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));
}

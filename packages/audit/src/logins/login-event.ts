import { type Claimant, type JsonObject, type RequestContext, Unauthenticated } from '@lintel/core';
import { type Deed, type Outcome, USER_URI } from '../events/event';
import { requestInitiator, shortened } from '../events/initiator';

/** What is known of a login. Never put in what the client sent: a password is often typed where a name belongs. */
export interface LoginFacts {
  /** By default, the request's claimant. */
  readonly user?: Claimant;
  readonly methods: readonly string[];
  /** More keys for the event, and for its initiator. */
  readonly details?: JsonObject;
  readonly initiator?: JsonObject;
}

export function loginDeed(request: RequestContext, outcome: Outcome, facts: LoginFacts, unknownId: string): Deed {
  return {
    action: 'authenticate',
    outcome,
    initiator: { ...requestInitiator(request, facts.user ?? request.claimant, unknownId), ...facts.initiator },
    target: { typeURI: USER_URI, id: unknownId },
    methods: facts.methods,
    // The service that passed on a signed request.
    requested_by: request.caller?.userId,
    ...facts.details,
  };
}

/** The message of any other error may quote the request. */
export function reasonOf(error: unknown): JsonObject {
  return error instanceof Unauthenticated
    ? { reasonType: shortened(error.reason ?? error.message), reasonCode: '401' }
    : { reasonType: 'The login ended in an error.', reasonCode: error instanceof Error ? error.name : 'Error' };
}

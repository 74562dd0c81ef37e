import { Forbidden, InvalidInput, Unauthenticated } from '@lintel/core';
import { IdentityProviderReader } from '@lintel/federation';
import { TokenFormatOptions } from '@lintel/token';
import { Injectable } from '@nestjs/common';
import { type Incoming, parameter } from '../routing/call';
import { publicRoute, type Route, Routes } from '../routing/route';
import { FEDERATION } from './federation-resource';

const PROTOCOL = 'identity_providers/{idp_id}/protocols/{protocol_id}';

/** Nothing verifies a provider's assertion, so each of these refuses, as Keystone does without a web server's module. */
@Injectable()
export class FederatedLoginRoutes extends Routes {
  readonly routes = [
    ...login('identity_provider_protocol_auth', `/v3/${FEDERATION}/${PROTOCOL}/auth`, async (request) => {
      if (!this.tokens.methods.includes(parameter(request, 'protocol_id'))) {
        throw new Unauthenticated('Attempted to authenticate with an unsupported method.');
      }
      const { id, enabled } = await this.providers.get(parameter(request, 'idp_id'));
      if (!enabled) throw new Forbidden(`Identity Provider ${id} is disabled.`);
      throw noAssertion();
    }),
    ...login('identity_providers_websso', `/v3/auth/${FEDERATION}/${PROTOCOL}/websso`, ({ query }) => {
      throw query.text('origin') ? noAssertion() : new InvalidInput('Request must have an origin query parameter');
    }),
    ...login('websso', `/v3/auth/${FEDERATION}/websso/{protocol_id}`, () => {
      throw noAssertion();
    }),
  ];

  constructor(private readonly providers: IdentityProviderReader, private readonly tokens: TokenFormatOptions) {
    super();
  }
}

/** A provider's reply is a form or XML, so the body is not read as JSON. */
function login(relation: string, path: string, handle: (request: Incoming) => Promise<void>): Route[] {
  return [
    publicRoute({ method: 'GET', path, relation: `${FEDERATION}/${relation}`, handle }),
    publicRoute({ method: 'POST', path, rawBody: true, handle }),
  ];
}

function noAssertion(): Unauthenticated {
  return Unauthenticated.because('no federation protocol is set up to verify an assertion');
}

import type { JsonObject } from '@lintel/core';
import { type IdentityProvider, IdentityProviderReader } from '@lintel/federation';
import { Injectable } from '@nestjs/common';
import type { Incoming } from '../routing/call';
import { FederationResource } from './federation-resource';

@Injectable()
export class IdentityProviderResource extends FederationResource<IdentityProvider> {
  constructor(private readonly providers: IdentityProviderReader) {
    super({ member: 'identity_provider', collection: 'identity_providers', parameter: 'idp_id' });
  }

  find(id: string): Promise<IdentityProvider | undefined> {
    return this.providers.find(id);
  }

  fields({ id, domainId, enabled, description, remoteIds, authorizationTtl }: IdentityProvider): JsonObject {
    return {
      id,
      domain_id: domainId,
      enabled,
      description,
      remote_ids: remoteIds,
      authorization_ttl: authorizationTtl,
    };
  }

  override present(provider: IdentityProvider, request: Incoming): JsonObject {
    const self = this.url(provider, request);
    return { ...this.fields(provider), links: { self, protocols: `${self}/protocols` } };
  }
}

import type { JsonObject } from '@lintel/core';
import { type ServiceProvider, ServiceProviderReader } from '@lintel/federation';
import { Injectable } from '@nestjs/common';
import { FederationResource } from './federation-resource';

@Injectable()
export class ServiceProviderResource extends FederationResource<ServiceProvider> {
  constructor(private readonly providers: ServiceProviderReader) {
    super({ member: 'service_provider', collection: 'service_providers' });
  }

  find(id: string): Promise<ServiceProvider | undefined> {
    return this.providers.find(id);
  }

  fields({ id, enabled, description, authUrl, spUrl, relayStatePrefix }: ServiceProvider): JsonObject {
    return { id, enabled, description, auth_url: authUrl, sp_url: spUrl, relay_state_prefix: relayStatePrefix };
  }
}

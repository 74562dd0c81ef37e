import type { JsonObject } from '@lintel/core';
import { type Protocol, ProtocolReader } from '@lintel/federation';
import { Injectable } from '@nestjs/common';
import { type Incoming, parameter } from '../routing/call';
import { FederationResource } from './federation-resource';
import { IdentityProviderResource } from './identity-provider.resource';

@Injectable()
export class ProtocolResource extends FederationResource<Protocol> {
  constructor(
    private readonly protocols: ProtocolReader,
    private readonly provider: IdentityProviderResource,
  ) {
    super({ member: 'protocol', collection: 'protocols', path: `${provider.memberPath}/protocols` });
  }

  find(id: string, request: Incoming): Promise<Protocol | undefined> {
    return this.protocols.find(parameter(request, 'idp_id'), id);
  }

  fields({ id, idpId, mappingId, remoteIdAttribute }: Protocol): JsonObject {
    return { id, idp_id: idpId, mapping_id: mappingId, remote_id_attribute: remoteIdAttribute };
  }

  override present(protocol: Protocol, request: Incoming): JsonObject {
    const provider = `${request.baseUrl}${this.provider.path}/${encodeURIComponent(protocol.idpId)}`;
    return { ...this.fields(protocol), links: { self: this.url(protocol, request), identity_provider: provider } };
  }

  /** Keystone shows the other fields in lists alone. */
  override one(protocol: Protocol, request: Incoming): JsonObject {
    const { id, mapping_id, links } = this.present(protocol, request);
    return { protocol: { id, mapping_id, links } };
  }
}

import { readFile } from 'node:fs/promises';
import { describeError, Forbidden, NotFound } from '@lintel/core';
import { FederationOptions, ServiceProviderReader } from '@lintel/federation';
import { Injectable } from '@nestjs/common';
import { Reply } from '../http/reply';
import { publicRoute, type Route, Routes } from '../routing/route';
import { FEDERATION } from './federation-resource';
import { assertionRequestBody } from './federation.schemas';

/** This service as another cloud's identity provider. */
@Injectable()
export class SamlRoutes extends Routes {
  readonly routes = [
    publicRoute({
      method: 'GET',
      path: `/v3/${FEDERATION}/saml2/metadata`,
      relation: `${FEDERATION}/metadata`,
      handle: async () => new Reply(200, await this.metadata(), { 'content-type': 'text/xml' }),
    }),
    this.assertion('saml2', 'saml2'),
    this.assertion('ecp', 'saml2/ecp'),
  ];

  constructor(
    private readonly providers: ServiceProviderReader,
    private readonly options: FederationOptions,
  ) {
    super();
  }

  private assertion(relation: string, path: string): Route {
    return publicRoute({
      method: 'POST',
      path: `/v3/auth/${FEDERATION}/${path}`,
      relation: `${FEDERATION}/${relation}`,
      body: assertionRequestBody,
      handle: async ({ body }) => {
        const { id, enabled } = await this.providers.get(body.scope.service_provider.id);
        throw new Forbidden(
          enabled ? 'This service does not sign SAML assertions.' : `Service Provider ${id} is disabled.`,
        );
      },
    });
  }

  private async metadata(): Promise<Buffer> {
    try {
      return await readFile(this.options.metadataPath);
    } catch (error) {
      throw new NotFound('This service has no SAML metadata: see [saml] idp_metadata_path.', {
        reason: describeError(error),
      });
    }
  }
}

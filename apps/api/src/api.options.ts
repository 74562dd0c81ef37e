import { CatalogOptions } from '@lintel/catalog';
import { defineOptions, option, types } from '@lintel/config';

export class ApiOptions extends defineOptions({
  publicEndpoint: CatalogOptions.declarations.publicEndpoint,
  maxBodySize: option('oslo_middleware', 'max_request_body_size', types.integer({ min: 1 }), {
    default: 114_688,
    help: 'The largest request body, in bytes.',
  }),
}) {}

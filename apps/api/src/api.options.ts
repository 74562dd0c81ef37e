import { CatalogOptions } from '@lintel/catalog';
import { defineOptions, option, types } from '@lintel/config';

export class ApiOptions extends defineOptions({
  publicEndpoint: CatalogOptions.declarations.publicEndpoint,
  parsesProxyHeaders: option('oslo_middleware', 'enable_proxy_headers_parsing', types.boolean, {
    default: false,
    help: 'Whether links take their scheme and host from `Forwarded`, or `X-Forwarded-Proto` and `X-Forwarded-Host`.',
  }),
  maxBodySize: option('oslo_middleware', 'max_request_body_size', types.integer({ min: 1 }), {
    default: 114_688,
    help: 'The largest request body, in bytes.',
  }),
}) {}

import { defineOptions, option, types } from '@lintel/config';

export class CatalogOptions extends defineOptions({
  driver: option('catalog', 'driver', types.text, {
    default: 'sql',
    help: 'Where regions, services, endpoints and endpoint groups are kept.',
  }),
  wholeCatalogIfUnfiltered: option('endpoint_filter', 'return_all_endpoints_if_no_filter', types.boolean, {
    default: true,
    help: 'Whether a token whose project has no endpoints of its own gets the whole catalog, or an empty one.',
  }),
  publicEndpoint: option('DEFAULT', 'public_endpoint', types.text, {
    help: 'Where clients reach this service, without `/v3`.',
  }),
}) {}

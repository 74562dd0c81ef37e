import { defineOptions, option, type OptionType, types } from '@lintel/config';

const baseUrl: OptionType<string> = {
  expected: 'an http or https URL',
  parse: (text) => {
    const url = URL.parse(text);
    return url && /^https?:$/.test(url.protocol) ? url.origin + url.pathname.replace(/(\/v3)?\/*$/, '') : undefined;
  },
};

export class CatalogOptions extends defineOptions({
  driver: option('catalog', 'driver', types.text, {
    default: 'sql',
    help: 'Where regions, services, endpoints and endpoint groups are kept.',
  }),
  policyDriver: option('policy', 'driver', types.text, {
    default: 'sql',
    help: 'Where the documents of `/v3/policies` and their ties to endpoints are kept.',
  }),
  wholeCatalogIfUnfiltered: option('endpoint_filter', 'return_all_endpoints_if_no_filter', types.boolean, {
    default: true,
    help: 'Whether a token whose project has no endpoints of its own gets the whole catalog, or an empty one.',
  }),
  publicEndpoint: option('DEFAULT', 'public_endpoint', baseUrl, {
    help: "The URL at which clients reach the service, for links in replies. Unset, it is the request's own.",
  }),
}) {}

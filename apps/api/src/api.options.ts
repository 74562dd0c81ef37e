import { defineOptions, option, type OptionType, types } from '@lintel/config';

const baseUrl: OptionType<string> = {
  expected: 'an http or https URL',
  parse: (text) => {
    const url = URL.parse(text);
    return url && /^https?:$/.test(url.protocol) ? url.origin + url.pathname.replace(/(\/v3)?\/*$/, '') : undefined;
  },
};

export class ApiOptions extends defineOptions({
  publicEndpoint: option('DEFAULT', 'public_endpoint', baseUrl, {
    help: "The URL at which clients reach the service, for links in replies. Unset, it is the request's own.",
  }),
  maxBodySize: option('oslo_middleware', 'max_request_body_size', types.integer({ min: 1 }), {
    default: 114_688,
    help: 'The largest request body, in bytes.',
  }),
}) {}

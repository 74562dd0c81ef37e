import { defineOptions, option, types } from '@lintel/config';
import { SCHEMA_VERSIONS } from './mappings/mapping-rules';

export class FederationOptions extends defineOptions({
  driver: option('federation', 'driver', types.text, {
    default: 'sql',
    help: 'Where identity providers, protocols, mappings and service providers are kept.',
  }),
  defaultSchemaVersion: option(
    'federation',
    'attribute_mapping_default_schema_version',
    types.choice(...SCHEMA_VERSIONS),
    {
      default: '1.0',
      help: 'The schema version of a new mapping that names none.',
    },
  ),
  defaultAuthorizationTtl: option('federation', 'default_authorization_ttl', types.integer({ min: 0 }), {
    default: 0,
    help: 'The `authorization_ttl`, in minutes, of an identity provider that has none.',
  }),
  assertionPrefix: option('federation', 'assertion_prefix', types.text, {
    default: '',
    help: 'The proxy driver takes attributes from the headers whose names begin so. Empty, it takes none this way.',
  }),
  remoteIdAttribute: option('federation', 'remote_id_attribute', types.text, {
    inAnySection: true,
    help: 'The attribute in which a proxy names the provider, unless the protocol or a section of its name gives another.',
  }),
  relayStatePrefix: option('saml', 'relay_state_prefix', types.text, {
    default: 'ss:mem:',
    help: 'The `relay_state_prefix` of a service provider that names none.',
  }),
  metadataPath: option('saml', 'idp_metadata_path', types.text, {
    default: '/etc/keystone/saml2_idp_metadata.xml',
    help: 'The file that is served as this service’s SAML metadata.',
  }),
}) {}

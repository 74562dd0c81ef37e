import { defineOptions, option, type OptionType, types } from '@lintel/config';

/** Older releases of Keystone name a plug-in by its Python class. */
function plugin<Plugin extends string>(names: Readonly<Record<string, Plugin>>): OptionType<Plugin> {
  const known = types.choice(...Object.keys(names));
  return {
    expected: known.expected,
    parse: (text) => names[known.parse(text.replace(/^keystone\.auth\.plugins\.external[.:]/, '')) ?? ''],
  };
}

const realmDomains: OptionType<ReadonlyMap<string, string>> = {
  expected: 'a list of REALM:domain, with commas between its items',
  parse: (text) => {
    const pairs = (types.list.parse(text) ?? []).map((item) => /^([^:@\s]+)\s*:\s*(.+)$/.exec(item) ?? []);
    const domains = new Map(pairs.flatMap(([, realm, domain]) => (realm && domain ? [[realm, domain] as const] : [])));
    return domains.size === pairs.length ? domains : undefined;
  },
};

const certificateVariable: OptionType<string> = {
  expected: 'SSL_CLIENT_S_DN, a part of it such as SSL_CLIENT_S_DN_CN, or a name such as SSL_CLIENT_SAN_Email_0',
  parse: (text) => (/^SSL_CLIENT_(S_DN(_\w+)?|SAN_(Email|DNS|OTHER_msUPN)_\d+)$/.test(text) ? text : undefined),
};

export class ExternalOptions extends defineOptions({
  plugin: option(
    'auth',
    'external',
    plugin({ Default: 'Default', DefaultDomain: 'Default', Domain: 'Domain', KerberosDomain: 'KerberosDomain' }),
    {
      default: 'Default',
      help: 'Where REMOTE_USER is sought: in the default domain (`Default`), or in the one that REMOTE_DOMAIN names (`Domain`).',
    },
  ),
  kerberosPlugin: option('auth', 'kerberos', plugin({ Default: 'KerberosDomain', KerberosDomain: 'KerberosDomain' }), {
    default: 'KerberosDomain',
    help: 'The plug-in of the `kerberos` method: as `Domain`, and AUTH_TYPE must be `Negotiate`.',
  }),
  certificateUser: option('external_auth', 'certificate_user', certificateVariable, {
    help: "The part of a client certificate that becomes REMOTE_USER, like Apache's SSLUserName. When it is unset, none does.",
  }),
  certificateDomain: option('external_auth', 'certificate_domain', certificateVariable, {
    help: 'The part of a client certificate that becomes REMOTE_DOMAIN.',
  }),
  kerberosRealms: option('external_auth', 'kerberos_realms', realmDomains, {
    default: new Map(),
    help: 'Realms, each with the name of its domain. With `CORP.EXAMPLE:corp`, `ann@CORP.EXAMPLE` is the user `ann` of `corp`.',
  }),
}) {}

export type ExternalPlugin = ExternalOptions['plugin'];

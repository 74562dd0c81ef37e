import type { JsonObject } from '@lintel/core';
import type { Route } from '../routing/route';

const BASE = 'https://docs.openstack.org/api/openstack-identity/3';

/** Parameters that JSON Home files under another name than the path's. */
const PARAMETER_NAMES: Readonly<Record<string, string>> = {
  group: 'config_group',
  option: 'config_option',
  value: 'tag_value',
  prior_role_id: 'role_id',
  implied_role_id: 'role_id',
};

/** Parameters that belong to the core API, also where an extension's path has them. */
const CORE_PARAMETERS = /^(credential|domain|endpoint|group|policy|project|region|role|service|user)_id$/;

const EXPERIMENTAL = /^\/v3\/(registered_)?limits/;

/** The document's paths are relative to `root`, the URL at which it is served. */
export function jsonHome(routes: readonly Route[], root: string): JsonObject {
  const named = routes.flatMap(({ relation = [], path }) =>
    [relation].flat().map((name) => resource(name, path, root)),
  );
  return { resources: Object.fromEntries(named) };
}

function resource(relation: string, path: string, root: string): [string, JsonObject] {
  const [name, extension] = relation.split('/').reverse();
  const base = extension ? `${BASE}/ext/${extension}/1.0` : BASE;
  const href = path.slice(root.length);
  const variables = Array.from(path.matchAll(/(?<=\{)\w+/g), ([parameter]): [string, string] => [
    parameter,
    `${CORE_PARAMETERS.test(parameter) ? BASE : base}/param/${PARAMETER_NAMES[parameter] ?? parameter}`,
  ]);
  const location =
    variables.length > 0 ? { 'href-template': href, 'href-vars': Object.fromEntries(variables) } : { href };
  return [
    `${base}/rel/${name ?? ''}`,
    { ...location, ...(EXPERIMENTAL.test(path) && { hints: { status: 'experimental' } }) },
  ];
}

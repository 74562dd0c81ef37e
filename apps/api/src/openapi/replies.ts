import { STATUS_CODES } from 'node:http';
import type { Route } from '../routing/route';
import type { Content, Response, Responses, Schema } from './openapi';
import { RESOURCES } from './records';
import {
  anyObject,
  count,
  countOrNull,
  listOf,
  object,
  pageLinks,
  record,
  selfLink,
  text,
  textOrNull,
  texts,
  yesOrNo,
} from './schemas';

/** One answer of a route. Without a status, it has the route's. */
type Answer = Partial<Response> & { readonly status?: number };

const json = (schema: Schema): Content => ({ 'application/json': { schema } });
const body = (...fields: Parameters<typeof object>): Answer => ({ content: json(object(...fields)) });
const media = (...types: string[]): Answer => ({
  content: Object.fromEntries(types.map((type) => [type, { schema: text }])),
});
const header = (name: string, description: string): Answer => ({ headers: { [name]: { description, schema: text } } });
const list = (key: string, item: Schema): Answer =>
  body({ [key]: listOf(item) }, { links: pageLinks, truncated: yesOrNo });
const refusal = (status: number): Answer => ({ status, content: json(record('error')) });

const token = { ...body({ token: record('token') }), ...header('X-Subject-Token', 'The token.') };
const briefRole = object({ id: text, name: text, links: selfLink });
const inference = object({ prior_role: briefRole, implies: listOf(briefRole) });
const config = body({ config: anyObject });
const oauth2Error = body({ error: text, error_description: text });
const health = {
  content: { ...media('text/plain', 'text/html').content, ...json(object({ detailed: yesOrNo, reasons: texts })) },
};
const jsonHome = { 'application/json-home': { schema: object({ resources: anyObject }) } };
const eventKeys = [
  'user_id',
  'role_id',
  'domain_id',
  'domain_scope_id',
  'project_id',
  'audit_id',
  'audit_chain_id',
  'OS-TRUST:trust_id',
  'OS-OAUTH1:consumer_id',
  'OS-OAUTH1:access_token_id',
  'expires_at',
];

/** What a route's `reply` can name: one resource, a list of them, or one of the others. */
const REPLIES: Readonly<Record<string, Answer | Answer[]>> = {
  ...Object.fromEntries(
    Object.keys(RESOURCES).flatMap((name) => {
      const plural = `${name.replace(/y$/, 'ie')}s`;
      return [
        [name, body({ [name]: record(name) })],
        [plural, list(plural, record(name))],
      ];
    }),
  ),
  asset: media('*/*'),
  catalog: body({ catalog: record('catalog'), links: selfLink }),
  config,
  created_config: [config, { ...config, status: 201 }],
  created_tag: { status: 201, ...header('Location', 'The URL of the tag.') },
  domain_mfa: body({ mfa: object({ required: yesOrNo, exempt_user_ids: texts, exempt_group_ids: texts }) }),
  ec2_key: body({ credential: record('ec2_key') }),
  ec2_keys: list('credentials', record('ec2_key')),
  enrolment: { status: 201, ...body({ enrolment: object({ ticket: text, seed: text, uri: text, expires_at: text }) }) },
  events: list(
    'events',
    object({ issued_before: text, revoked_at: text }, Object.fromEntries(eventKeys.map((key) => [key, text]))),
  ),
  gone: [refusal(403), refusal(410)],
  health: [health, { ...health, status: 503 }],
  implied_role: body({ role_inference: object({ prior_role: briefRole, implies: briefRole }), links: selfLink }),
  implied_roles: body({ role_inference: inference, links: selfLink }),
  limit_model: body({ model: object({ name: text, description: text }) }),
  login: [
    { ...token, status: 201 },
    {
      status: 401,
      description: 'The login is refused; or it needs more methods, and has a receipt.',
      content: json({ anyOf: [record('error'), object({ receipt: anyObject, required_auth_methods: listOf(texts) })] }),
      ...header('Openstack-Auth-Receipt', 'To send with the remaining methods.'),
    },
  ],
  oauth1_token: { status: 201, ...media('application/x-www-form-urlencoded') },
  oauth1_verifier: body({ token: object({ oauth_verifier: text }) }),
  oauth2_refusal: { ...oauth2Error, status: 405 },
  oauth2_token: [
    body({ access_token: text, token_type: text, expires_in: count }),
    ...[400, 401].map((status) => ({ ...oauth2Error, status })),
  ],
  openapi: { content: json(anyObject) },
  page: media('text/html'),
  project_endpoint_group: body({
    project_endpoint_group: object({ endpoint_group_id: text, project_id: text, links: selfLink }),
  }),
  protocol_settings: body({
    protocol_settings: object({
      idp_id: text,
      protocol_id: text,
      driver: text,
      settings: anyObject,
      secrets: texts,
      sign_in_label: textOrNull,
      links: object({ self: text, callback: text }),
    }),
  }),
  recovery_codes: { status: 201, ...body({ recovery_codes: texts }) },
  role_assignments: list('role_assignments', record('role_assignment')),
  role_inferences: body({ role_inferences: listOf(inference) }),
  sign_in: [
    { ...media('text/html'), description: 'A page that hands the token over.' },
    { status: 303, ...header('Location', 'The identity provider’s sign-in page.') },
  ],
  sign_in_options: body({ sign_in_options: listOf(object({ label: text, url: text })) }),
  system: body({ system: listOf(object({ all: yesOrNo })), links: selfLink }),
  tags: body({ tags: texts, links: selfLink }),
  token,
  token_body: body({ token: record('token') }),
  token_check: { status: 200, headers: token.headers },
  user_mfa: body({ mfa: object({ enrolled: yesOrNo, recovery_codes_left: countOrNull, required: yesOrNo }) }),
  version: { content: { ...json(object({ version: record('version') })), ...jsonHome } },
  versions: [
    { status: 300, ...body({ versions: object({ values: listOf(record('version')) }) }) },
    { content: jsonHome },
  ],
  xml: media('text/xml'),
};

export function responsesOf({ method, path, reply, status: usual }: Route): Responses {
  const answers = reply === undefined ? { status: usual ?? 204 } : REPLIES[reply];
  if (!answers) throw new Error(`${method} ${path} names the reply "${reply}", which openapi/replies.ts lacks.`);
  const listed = [answers]
    .flat()
    .map(({ status = usual ?? 200, ...response }: Answer): [number, Response] => [
      status,
      { description: STATUS_CODES[status] ?? '', ...response },
    ]);
  return {
    ...Object.fromEntries(listed),
    default: { description: 'A refusal or a failure.', content: json(record('error')) },
  };
}

import { defineOptions, option, repeatedOption, types } from '@lintel/config';

const SECTION = 'oslo_policy';

export const DEFAULT_FOLDER = 'policy.d';

export class PolicyOptions extends defineOptions({
  preset: option(SECTION, 'preset', types.choice('keystone', 'isolated'), {
    default: 'keystone',
    help: 'The default rules. Under `isolated`, an admin of a domain or project rules that one alone.',
  }),
  reservedRoles: option(SECTION, 'reserved_roles', types.list, {
    default: ['service'],
    help: 'Under `isolated`, the roles that no domain or project can grant, and whose holders it cannot change.',
  }),
  enforceScope: option(SECTION, 'enforce_scope', types.boolean, {
    default: true,
    help: 'Refuse a token whose scope is not among the scope types of the rule.',
  }),
  enforceNewDefaults: option(SECTION, 'enforce_new_defaults', types.boolean, {
    default: true,
    help: 'When off, whoever passes the deprecated form of a default rule is allowed too.',
  }),
  file: option(SECTION, 'policy_file', types.text, {
    help: 'Rules that override the defaults. If unset, policy.yaml or else policy.json, where one exists.',
  }),
  folders: repeatedOption(SECTION, 'policy_dirs', types.text, {
    default: [DEFAULT_FOLDER],
    help: 'Folders of further policy files, read after policy_file in the order of their names.',
  }),
  defaultRule: option(SECTION, 'policy_default_rule', types.text, {
    default: 'default',
    help: 'The rule that stands in when a rule refers to one that is not defined.',
  }),
}) {}

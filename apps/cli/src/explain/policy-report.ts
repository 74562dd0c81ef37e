import type { Rehearsed } from '@lintel/api';
import { type CheckOutcome, type Enforcer, type Explanation, failedChecks } from '@lintel/policy';
import { reasonOf } from './refusal';

export interface PolicyReport {
  readonly allowed: boolean;
  readonly reason: string | null;
  readonly route?: string;
  readonly rule?: string;
  readonly scope?: Explanation['scope'];
  readonly failed_checks?: readonly string[];
  readonly tree?: CheckOutcome;
}

/** As in a request, a refusal by the policy comes before one for a missing record. */
export function policyReport(enforcer: Enforcer, { route, question, refusal }: Partial<Rehearsed>): PolicyReport {
  const otherwise = (exemption: string | null): Pick<PolicyReport, 'allowed' | 'reason'> =>
    refusal ? { allowed: false, reason: reasonOf(refusal) } : { allowed: true, reason: exemption };
  if (!question) return { ...otherwise('the route is public'), route };
  const { caller, rule, target } = question;
  if (caller.isAdminToken) return { ...otherwise('no rule applies to [DEFAULT] admin_token'), route, rule };
  const { allowed, reason = null, scope, tree } = enforcer.explain(rule, caller.credentials, target);
  const failed = new Set(tree && failedChecks(tree).map(({ check }) => check));
  return { ...(allowed ? otherwise(null) : { allowed, reason }), route, rule, scope, failed_checks: [...failed], tree };
}

export function policyLines({ allowed, reason, route, scope, tree }: PolicyReport): string[] {
  return [
    `${allowed ? 'Allowed' : 'Refused'}${reason === null ? '' : `: ${reason}`}.`,
    ...(route === undefined ? [] : [`Route: ${route}`]),
    ...(scope?.accepted ? [`Scope: ${scope.given}; the rule takes ${scope.accepted.join(', ')}`] : []),
    ...(tree ? ['', ...treeLines(tree, '')] : []),
  ];
}

function treeLines(outcome: CheckOutcome, indent: string): string[] {
  const mark = outcome.failed ? 'FAIL' : outcome.holds ? 'yes' : 'no';
  const details = detailsOf(outcome).join('; ');
  return [
    `${mark.padEnd(6)}${indent}${outcome.check}${details && `   (${details})`}`,
    ...outcome.parts.flatMap((part) => treeLines(part, `${indent}  `)),
  ];
}

function detailsOf({ origin, standIn, caller, target = {} }: CheckOutcome): string[] {
  const text = (value: unknown): string => (value === undefined ? 'absent' : JSON.stringify(value));
  return [
    ...(standIn === undefined ? [] : [`not defined, so rule:${standIn} stands in`]),
    ...(origin === undefined ? [] : [origin === null ? 'not defined, which never helps' : `from ${origin}`]),
    ...(caller ? [`the caller has ${caller.map(text).join(', ') || 'none'}`] : []),
    ...Object.entries(target).map(([path, value]) => `${path} is ${text(value)}`),
  ];
}

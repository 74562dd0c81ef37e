import type { RecordOptions } from '@lintel/core';

/** Whether the methods cover one of the user's `multi_factor_auth_rules`, or no rule is in force. */
export function satisfiesMfaRules(
  options: RecordOptions,
  used: readonly string[],
  enabled: readonly string[],
): boolean {
  const rules = rulesInForce(options, enabled);
  return rules.length === 0 || rules.some((rule) => rule.every((method) => used.includes(method)));
}

/** A method that is not enabled drops out of its rule. A rule that is left empty goes too, since any login would meet it. */
function rulesInForce(options: RecordOptions, enabled: readonly string[]): string[][] {
  const stored = options.multi_factor_auth_rules;
  if (options.multi_factor_auth_enabled === false || !Array.isArray(stored)) return [];
  return stored
    .map((rule: unknown) => (Array.isArray(rule) ? enabled.filter((method) => rule.includes(method)) : []))
    .filter((rule) => rule.length > 0);
}

import type { Report } from './examine';

const SEVERITIES = ['error', 'warning', 'note'] as const;

export function isHealthy({ findings }: Report): boolean {
  return findings.every(({ severity }) => severity === 'note');
}

/** The worst comes first. */
export function describeReport(report: Report): string {
  const groups = SEVERITIES.map((wanted) => report.findings.filter(({ severity }) => severity === wanted));
  const findings = groups
    .flat()
    .map(({ severity, check, problem, advice }) =>
      `${severity.toUpperCase()} (${check}): ${problem}\n${advice}`.replaceAll('\n', '\n  '),
    );
  const skipped = [...Map.groupBy(report.skipped, ({ reason }) => reason)].map(
    ([reason, checks]) => `Not fully checked, since ${reason}: ${checks.map(({ check }) => check).join(', ')}.`,
  );
  const [errors = 0, warnings = 0] = groups.map(({ length }) => length);
  const verdict = isHealthy(report) ? 'No problem was found.' : `Errors: ${errors}. Warnings: ${warnings}.`;
  return [...findings, [...skipped, verdict].join('\n')].join('\n\n');
}

import type { Metric, Sample } from '@lintel/core';

/** What was read of one metric, in a form that can pass between processes. */
export interface Family extends Pick<Metric, 'name' | 'help' | 'type' | 'merge'> {
  /** By the series as Prometheus writes it: `name{label="value"}`. */
  readonly series: Readonly<Record<string, number>>;
}

const ADD = (one: number, other: number): number => one + other;
const MERGES = { sum: ADD, min: Math.min, max: Math.max, once: Math.max };

export function familyOf(metric: Omit<Metric, 'read'>, read: number | readonly Sample[]): Family {
  const { name, help, type, merge, labels = [] } = metric;
  const samples: readonly Sample[] = typeof read === 'number' ? [[[], read]] : read;
  const series: Record<string, number> = {};
  // JSON, which carries them between processes, has no other numbers.
  for (const [values, value, suffix = ''] of samples.filter(([, value]) => Number.isFinite(value))) {
    const pairs = values.map((text, index) => `${labels[index] ?? ''}="${escaped(text).replaceAll('"', '\\"')}"`);
    include(series, name + suffix + (pairs.length > 0 ? `{${pairs.join(',')}}` : ''), value, merge);
  }
  return { name, help, type, merge, series };
}

/** Whether its numbers only grow, and so must outlast the process that counted them. */
export function isCumulative({ type }: Family): boolean {
  return type !== 'gauge';
}

/** One family for each name. */
export function mergeFamilies(families: readonly Family[]): Family[] {
  const merged = new Map<string, Family & { series: Record<string, number> }>();
  for (const family of families) {
    const whole = merged.get(family.name) ?? { ...family, series: {} };
    merged.set(family.name, whole);
    for (const [key, value] of Object.entries(family.series)) include(whole.series, key, value, family.merge);
  }
  return [...merged.values()];
}

/** Prometheus's text format. */
export function exposition(families: readonly Family[]): string {
  return families
    .toSorted((one, other) => (one.name < other.name ? -1 : 1))
    .flatMap(({ name, help, type, series }) => [
      `# HELP ${name} ${escaped(help)}\n# TYPE ${name} ${type}\n`,
      ...Object.entries(series).map(([key, value]) => `${key} ${value}\n`),
    ])
    .join('');
}

function include(series: Record<string, number>, key: string, value: number, merge: Metric['merge'] = 'sum'): void {
  const known = series[key];
  series[key] = known === undefined ? value : MERGES[merge](known, value);
}

function escaped(text: string): string {
  return text.replaceAll('\\', '\\\\').replaceAll('\n', '\\n');
}

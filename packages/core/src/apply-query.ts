import type { Filter, ListQuery } from './listing';
import { nameMatches } from './name-folding';
import type { Identified } from './records';

/** Answers a query from records that are already in memory, as a driver would. */
export function applyQuery<T extends Identified>(
  records: Iterable<T>,
  { filters = [], marker, limit }: ListQuery<T>,
): T[] {
  return [...records]
    .filter(
      (record) => (marker === undefined || record.id > marker) && filters.every((filter) => passes(record, filter)),
    )
    .sort((first, second) => (first.id < second.id ? -1 : 1))
    .slice(0, limit);
}

function passes<T>(record: T, filter: Filter<T>): boolean {
  const value = record[filter.field];
  if ('oneOf' in filter) return typeof value === 'string' && filter.oneOf.includes(value);
  if ('comparison' in filter) return typeof value === 'string' && nameMatches(value, filter.comparison, filter.text);
  const isName = filter.field === 'name' && typeof value === 'string' && typeof filter.is === 'string';
  return isName ? nameMatches(value, 'equals', filter.is) : value === filter.is;
}

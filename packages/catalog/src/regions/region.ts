import { nameMatches, type WithExtra } from '@lintel/core';

export interface Region extends WithExtra {
  /** Chosen by people, so it compares as a name does. */
  readonly id: string;
  readonly description: string;
  readonly parentRegionId: string | null;
}

/** Keystone's tables for limits and policies have no room for a longer id, though a region can have one. */
export const LONGEST_REGION_REFERENCE = 64;

export function sameRegion(first: string | null, second: string | null): boolean {
  return first === null || second === null ? first === second : nameMatches(first, 'equals', second);
}

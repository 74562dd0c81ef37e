import type { EntityType } from '../public-ids/public-id';
import type { RollCall } from './directory-roll';

/** What a directory has said so far of the known users, or groups. */
export interface Survey {
  readonly present: number;
  readonly absent: number;
  /** The first of the absent: all that one run removes. */
  readonly vanished: readonly string[];
}

export const NO_SURVEY: Survey = { present: 0, absent: 0, vanished: [] };

/** Bounds the checkpoint. */
const MOST_REMOVED = 5000;

export function withAnswers(survey: Survey, { present, absent }: RollCall): Survey {
  return {
    present: survey.present + present.length,
    absent: survey.absent + absent.length,
    vanished: [...survey.vanished, ...absent].slice(0, MOST_REMOVED),
  };
}

/** Why the directory is not believed, if it is not. A wrong filter or a lost right to read looks like a mass exit. */
export function doubt(kind: EntityType, { present, absent }: Survey, mostPercent: number): string | undefined {
  const known = present + absent;
  if (absent === 0 || (absent === 1 && present > 0)) return undefined;
  if (present === 0 && kind === 'user') {
    return `the directory shows none of its ${known} known users. Check it with "lintel ldap check"`;
  }
  if (absent * 100 <= known * mostPercent) return undefined;
  const needed = Math.ceil((absent * 100) / known);
  return `the directory lacks ${absent} of its ${known} known ${kind}s. If that is right, run with max_vanished_percent=${needed}`;
}

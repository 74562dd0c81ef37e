import type { WithExtra } from '@lintel/core';

export interface Region extends WithExtra {
  /** Chosen by people, so it compares as a name does. */
  readonly id: string;
  readonly description: string;
  readonly parentRegionId: string | null;
}

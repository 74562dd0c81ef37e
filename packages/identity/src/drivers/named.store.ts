import type { Identified, ListQuery, RecordStore } from '@lintel/core';

export interface Named extends Identified {
  readonly name: string;
  readonly domainId: string;
}

export interface NamedStore<T extends Named, Query extends ListQuery<T> = ListQuery<T>> extends RecordStore<T> {
  list(query: Query): Promise<T[]>;
  /** Whatever the case; of names that differ only by case, the exact one. */
  findByName(domainId: string, name: string): Promise<T | undefined>;
}

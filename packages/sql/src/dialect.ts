import type { TextComparison } from '@lintel/core';
import type { DataSourceOptions } from 'typeorm';
import type { Fragment, SqlValue } from './fragment';

export type Engine = 'sqlite' | 'postgres' | 'mariadb';

/** What a failed statement means, whichever database reported it. */
export type Failure = 'duplicate' | 'reference' | 'bad value' | 'retry' | 'unreachable';

/** All that differs between the databases. */
export interface Dialect {
  readonly engine: Engine;
  readonly dataSource: DataSourceOptions;
  /** The statements that open a transaction. */
  readonly begin: readonly string[];
  statement(fragment: Fragment): { text: string; parameters: SqlValue[] };
  /** Compares a column with text as names compare: whatever the case. */
  compare(column: Fragment, comparison: TextComparison, text: string): Fragment;
  /** An id column as it is ordered and paged: alike on every database. */
  ordered(column: Fragment): Fragment;
  classify(error: unknown): Failure | undefined;
}

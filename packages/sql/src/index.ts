export * as columns from './columns';
export type { Column } from './columns';
export * from './database';
export * from './dialect';
export * from './fragment';
export * from './rows';
export * from './sql-store';
export * from './table';
export * from './option-rows';

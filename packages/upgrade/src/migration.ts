import type { SchemaEditor } from './ddl/schema-editor';

export const MIGRATION_TABLE = 'lintel_migration';

export interface Migration {
  /** Ends in 13 digits, by which TypeORM orders migrations. It never changes once released. */
  readonly name: string;
  /** On MariaDB a kill may cut this short anywhere, and it then runs again from its start. */
  up(schema: SchemaEditor): Promise<void>;
}

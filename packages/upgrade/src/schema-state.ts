import { SetupError } from '@lintel/core';
import type { SchemaReader } from './ddl/schema-reader';
import { KEYSTONE_REVISIONS, keystoneRevisions } from './keystone-revisions';
import { type Migration, MIGRATION_TABLE } from './migration';

function tooNew(what: string): SetupError {
  return new SetupError(`The database's schema is too new for this release of Lintel: it has ${what}. Upgrade Lintel.`);
}

/** The migrations that a database lacks. Throws if it is one that this release can neither serve nor upgrade. */
export async function pendingMigrations(schema: SchemaReader, migrations: readonly Migration[]): Promise<Migration[]> {
  const applied = await schema.values(MIGRATION_TABLE, 'name');
  const foreign = applied.find((name) => !migrations.some((migration) => migration.name === name));
  if (foreign !== undefined) throw tooNew(`the migration ${foreign}`);

  const revisions = await keystoneRevisions(schema);
  const unknown = revisions.find((revision) => !KEYSTONE_REVISIONS.includes(revision));
  if (unknown !== undefined) throw tooNew(`the Alembic revision ${unknown}, which Keystone 27 does not have`);

  if (applied.length === 0 && revisions.length === 0) {
    const tables = await schema.tables();
    if (['migrate_version', 'project', 'user', 'role'].some((table) => tables.includes(table))) {
      throw new SetupError(
        "The database's schema is too old: it has tables, but no Alembic revision. " +
          'Run `keystone-manage db_sync` of Keystone Zed or later on it first, or name an empty database.',
      );
    }
  }
  return migrations.filter(({ name }) => !applied.includes(name));
}

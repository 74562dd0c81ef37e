import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Dialect, missingFile, openDataSource, raw, type StoredRow } from '@lintel/sql';
import { MigrationExecutor, type MigrationInterface, type QueryRunner } from 'typeorm';
import { SchemaEditor } from './ddl/schema-editor';
import type { Queryable } from './ddl/schema-reader';
import { type Migration, MIGRATION_TABLE } from './migration';
import { patiently, withSchemaLock } from './schema-lock';
import { pendingMigrations } from './schema-state';

function queryable(dialect: Dialect, runner: QueryRunner): Queryable {
  return {
    dialect,
    async query(statement) {
      const { text, parameters } = dialect.statement(statement);
      return (await runner.query(text, parameters, true)).records as StoredRow[];
    },
  };
}

function forTypeorm(dialect: Dialect, migration: Migration): new () => MigrationInterface {
  return class {
    readonly name = migration.name;

    up(runner: QueryRunner): Promise<void> {
      return migration.up(new SchemaEditor(queryable(dialect, runner)));
    }

    down(): Promise<void> {
      return Promise.reject(new Error('Migrations only go forward.'));
    }
  };
}

/** The file will hold password hashes, so only its owner may read it. */
function createFile(path: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  closeSync(openSync(path, 'a', 0o600));
}

/** Applies the migrations that the database lacks, over a connection of its own, and names them. */
export async function migrate(dialect: Dialect, migrations: readonly Migration[]): Promise<string[]> {
  const missing = missingFile(dialect);
  if (missing !== undefined) createFile(missing);
  const source = await openDataSource(dialect, {
    migrations: migrations.map((migration) => forTypeorm(dialect, migration)),
    migrationsTableName: MIGRATION_TABLE,
  });
  const runner = source.createQueryRunner();
  try {
    const database = queryable(dialect, runner);
    await patiently(database, () => dialect.prepare((text) => database.query(raw(text)), 'schema'));
    return await withSchemaLock(database, async () => {
      if ((await pendingMigrations(new SchemaEditor(database), migrations)).length === 0) return [];
      const executor = new MigrationExecutor(source, runner);
      // SQLite's lock is itself a transaction, and MariaDB's DDL has none.
      executor.transaction = dialect.engine === 'postgres' ? 'each' : 'none';
      return (await executor.executePendingMigrations()).map(({ name }) => name);
    });
  } finally {
    await runner.release();
    await source.destroy();
  }
}

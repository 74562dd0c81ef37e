import { describeError, DomainError, SetupError } from '@lintel/core';
import { Database, missingFile } from '@lintel/sql';
import { Injectable } from '@nestjs/common';
import { SchemaReader } from './ddl/schema-reader';
import { migrate } from './migrate';
import { MIGRATIONS } from './migrations';
import { pendingMigrations } from './schema-state';

function explained(action: string, error: unknown): SetupError {
  if (error instanceof SetupError) return error;
  const cause = (error instanceof DomainError ? error.reason : undefined) ?? describeError(error);
  // Failing at every address of a host gives an error that has only a code.
  const detail = cause || String((error as NodeJS.ErrnoException).code);
  return new SetupError(`Cannot ${action} the database that [database] connection names: ${detail}.`);
}

@Injectable()
export class Schema {
  constructor(private readonly database: Database) {}

  /** Brings the schema up to date, and names the migrations that it ran. Safe to repeat, to kill and to run twice. */
  async sync(): Promise<string[]> {
    try {
      return await migrate(this.database.dialect, MIGRATIONS);
    } catch (error) {
      throw explained('update', error);
    }
  }

  /** Changes nothing. Throws a `SetupError` unless this release can serve the database as it is. */
  async assertCurrent(): Promise<void> {
    const missing = missingFile(this.database.dialect);
    if (missing !== undefined) throw new SetupError(`The database ${missing} does not exist. Run \`lintel db_sync\`.`);
    const pending = await pendingMigrations(new SchemaReader(this.database), MIGRATIONS).catch((error: unknown) => {
      throw explained('read', error);
    });
    if (pending.length > 0) throw new SetupError("The database's schema is behind this release. Run `lintel db_sync`.");
  }
}

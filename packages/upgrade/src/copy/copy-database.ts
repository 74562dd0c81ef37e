import { SetupError } from '@lintel/core';
import { type Database, missingFile, sql, type SqlDatabase } from '@lintel/sql';
import type { Queryable } from '../ddl/schema-reader';
import { Schema } from '../schema';
import { causeOf, Connection } from './connection';
import { type CopiedTable, type CopiedTables, copyTables } from './copy-tables';
import { databaseAt } from './database-at';
import { assertEmpty, blankRowCounts } from './empty-target';

export interface Copy extends CopiedTables {
  /** How many commands Lintel's nodes ran on the source after the moment that the copy shows. */
  readonly laterChanges: number;
}

/** Copies the source, as it is at one moment, into an empty database. The target gets all the records or none. */
export async function copyDatabase(
  source: Database,
  targetUrl: string,
  onCopied?: (table: CopiedTable) => void,
): Promise<Copy> {
  await assertOfThisRelease(new Schema(source));
  const target = await namingTheTarget(() => databaseAt(targetUrl));
  try {
    return await copyInto(source, target, onCopied);
  } catch (error) {
    throw error instanceof SetupError ? error : new SetupError(`The copy stopped: ${causeOf(error)}.`);
  } finally {
    await target.close();
  }
}

/** The target gets this release's schema, which has no place for what another release keeps. */
async function assertOfThisRelease(schema: Schema): Promise<void> {
  await schema.assertCurrent();
  const { next, later } = await schema.state();
  if (later.length > 0)
    throw new SetupError('A later release of Lintel has changed the source. Copy it with that one.');
  if (next !== undefined) throw new SetupError(`The source is in mid-upgrade. Run \`lintel db_sync --${next}\` first.`);
}

async function copyInto(source: Database, target: SqlDatabase, onCopied?: (table: CopiedTable) => void): Promise<Copy> {
  const blank = await blankRowCounts();
  if (missingFile(target.dialect) === undefined) {
    await Connection.use(target.dialect, 'target', (to) => assertEmpty(to, blank));
  }
  await namingTheTarget(() => new Schema(target).sync());

  return Connection.use(source.dialect, 'source', (from) =>
    Connection.use(target.dialect, 'target', async (to) => {
      await to.run(...to.dialect.begin);
      // Holds off a second copy, which then finds the target full.
      await to.query(sql`UPDATE "lintel_change_counter" SET "number" = "number"`);
      await assertEmpty(to, blank);
      await from.beginSnapshot();
      const copied = await changeNumber(from);
      const tables = await copyTables(from, to, onCopied);
      await from.run('COMMIT');
      const laterChanges = (await changeNumber(from)) - copied;
      await to.run('COMMIT');
      return { ...tables, laterChanges };
    }),
  );
}

async function changeNumber(database: Queryable): Promise<number> {
  const [row] = await database.query(sql`SELECT "number" FROM "lintel_change_counter"`);
  return Number(row?.number);
}

/** Messages about a URL name the option that usually holds it. */
async function namingTheTarget<T>(step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    throw new SetupError(error.message.replaceAll('[database] connection', '--to'));
  }
}

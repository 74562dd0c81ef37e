import { setTimeout } from 'node:timers/promises';
import { type Engine, type Fragment, sql } from '@lintel/sql';
import type { Queryable } from './ddl/schema-reader';

const RETRY_MILLISECONDS = 50;

/** Each lock belongs to the connection, so a runner that is killed leaves none behind. */
const LOCKS: Readonly<Record<Engine, Fragment>> = {
  sqlite: sql`BEGIN IMMEDIATE`,
  postgres: sql`SELECT pg_try_advisory_lock(hashtext('lintel schema')) AS taken`,
  mariadb: sql`SELECT GET_LOCK(CONCAT('lintel schema ', LEFT(DATABASE(), 50)), 0) AS taken`,
};

/** Repeats a step for as long as another program keeps the database busy. */
export async function patiently<T>({ dialect }: Pick<Queryable, 'dialect'>, step: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await step();
    } catch (error) {
      if (dialect.classify(error) !== 'retry') throw error;
      await setTimeout(RETRY_MILLISECONDS);
    }
  }
}

/** Runs the work once no other runner is at it. The caller ends the lock by closing the connection. */
export async function withSchemaLock<T>(database: Queryable, work: () => Promise<T>): Promise<T> {
  const { engine } = database.dialect;
  for (;;) {
    const [lock] = await patiently(database, () => database.query(LOCKS[engine]));
    if (engine === 'sqlite' || Number(lock?.taken) === 1) break;
    await setTimeout(RETRY_MILLISECONDS);
  }
  const result = await work();
  if (engine === 'sqlite') await database.query(sql`COMMIT`);
  return result;
}

import { setTimeout } from 'node:timers/promises';
import { Configuration } from '@lintel/config';
import { JobRegistry } from '@lintel/jobs';
import { Schema } from '@lintel/upgrade';
import { withApplication } from '../application';
import type { CommandDefinition } from '../commands/command';
import { managedSite } from '../site';
import { migrationRoot } from './migration-root';

const WATCH_MILLISECONDS = 1000;

async function untilMigrated(schema: Schema, signal: AbortSignal): Promise<void> {
  // A database that is out of reach for a moment must not end the worker.
  while (!signal.aborted && (await schema.state().catch(() => ({ next: 'migrate' }))).next === 'migrate') {
    await setTimeout(WATCH_MILLISECONDS);
  }
}

/** Gives whether the process was told to stop meanwhile. */
async function runMigrations(configuration: Configuration, jobNames: readonly string[]): Promise<boolean> {
  const { JobWorker, WorkerModule } = await import('@lintel/worker');
  const schedule = jobNames.map((name) => `${name}:off`).join(',');
  const unscheduled = Configuration.layered(Configuration.of({ jobs: { schedule } }), configuration);
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  await withApplication(migrationRoot(unscheduled, WorkerModule), async (application) => {
    const worker = application.get(JobWorker);
    worker.start();
    console.log('The worker runs only data migrations until `lintel db_sync --migrate` has ended.');
    await untilMigrated(application.get(Schema), stopping.signal);
    await worker.stop();
  });
  process.off('SIGINT', stop).off('SIGTERM', stop);
  return stopping.signal.aborted;
}

/** Lets a worker start on a schema that is only expanded: it is the new release's worker that must migrate it. */
export function migratingFirst(worker: CommandDefinition): CommandDefinition {
  return {
    ...worker,
    async run(flags, globals) {
      const { configuration } = managedSite(globals);
      const { next, jobNames } = await withApplication(migrationRoot(configuration), async (application) => ({
        next: (await application.get(Schema).state()).next,
        jobNames: application
          .get(JobRegistry)
          .all()
          .map(({ name }) => name),
      }));
      if (next === 'migrate' && (await runMigrations(configuration, jobNames))) return undefined;
      return worker.run(flags, globals);
    },
  };
}

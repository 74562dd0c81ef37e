import { Clock, type JsonObject, NotFound, SetupError } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import { JobRegistry } from './job-registry';
import { type Attendance, JobRunner } from './job-runner';
import { isFinished, type JobRun } from './runs/job-run';
import { RunStore } from './runs/run-store';

const WATCH_MILLISECONDS = 200;

@Injectable()
export class Jobs {
  constructor(
    private readonly registry: JobRegistry,
    private readonly store: RunStore,
    private readonly runner: JobRunner,
    private readonly clock: Clock,
  ) {}

  /** Stores a run for whoever takes it. If one of this job with the same parameters is unfinished, gives that one. */
  async submit(name: string, parameters: JsonObject = {}, requestedBy = 'command'): Promise<JobRun> {
    return this.store.add(name, this.registry.checkedParameters(name, parameters), requestedBy);
  }

  async get(id: string): Promise<JobRun> {
    const run = await this.store.find(id);
    if (!run) throw NotFound.record('job run', id);
    return run;
  }

  /** Waits for the run's end, and does the work here whenever no other process does. */
  async attend(id: string, attendance: Attendance = {}): Promise<JobRun> {
    for (;;) {
      await this.runner.work(await this.get(id), attendance);
      const run = await this.get(id);
      attendance.onProgress?.(run);
      if (isFinished(run) || attendance.signal?.aborted) return run;
      await this.clock.sleep(WATCH_MILLISECONDS);
    }
  }

  /** For a command: submits and attends a run, and throws a `SetupError` unless it succeeds. */
  async complete(name: string, parameters: JsonObject = {}, attendance: Attendance = {}): Promise<JobRun> {
    const run = await this.attend((await this.submit(name, parameters)).id, attendance);
    if (run.state === 'succeeded') return run;
    if (run.state !== 'failed') throw new SetupError(`The job ${name} was stopped before its end (run ${run.id}).`);
    const reason = run.reason === null ? '' : ` (${run.reason})`;
    throw new SetupError(`The job ${name} failed (run ${run.id}): ${run.error ?? ''}${reason}`);
  }
}

import { Clock } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import type { Batch, Schedule } from '../job';
import { RunStore } from '../runs/run-store';
import { DAILY_EVEN_WHILE_SHARED, keptSince, PurgeJob, type Retention, retention } from './purge-job';

@Injectable()
export class PurgeJobRunsJob extends PurgeJob<Retention> {
  readonly name = 'purge_job_runs';
  readonly summary = 'Delete the records of finished runs.';
  readonly parameters = retention(30);

  constructor(
    private readonly store: RunStore,
    private readonly clock: Clock,
  ) {
    super();
  }

  override schedule(): Schedule {
    return DAILY_EVEN_WHILE_SHARED;
  }

  protected purge({ parameters, size, transaction }: Batch<Retention>): Promise<number> {
    return transaction(() => this.store.removeFinished(keptSince(parameters, this.clock.now()), size));
  }
}

import { ChangeLog } from '@lintel/changes';
import { Clock } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import type { Batch, Schedule } from '../job';
import { DAILY_EVEN_WHILE_SHARED, keptSince, PurgeJob, type Retention, retention } from './purge-job';

@Injectable()
export class PurgeChangeLogJob extends PurgeJob<Retention> {
  readonly name = 'purge_change_log';
  readonly summary = 'Delete old entries of the log that keeps caches exact.';
  readonly parameters = retention(1);

  constructor(
    private readonly log: ChangeLog,
    private readonly clock: Clock,
  ) {
    super();
  }

  override schedule(): Schedule {
    return DAILY_EVEN_WHILE_SHARED;
  }

  protected purge({ parameters, size, transaction }: Batch<Retention>): Promise<number> {
    return transaction(() => this.log.prune(keptSince(parameters, this.clock.now()), size));
  }
}

import { AsyncLocalStorage } from 'node:async_hooks';
import { Extensions } from '@lintel/core';
import { Database } from '@lintel/sql';
import { Injectable } from '@nestjs/common';
import { EventBus } from '@nestjs/cqrs';
import { ChangeFeed } from '../feed/change-feed';
import { ChangeLog } from '../feed/change-log';
import { Change } from './change';
import { Reactions } from './reactions';

/** The one way to write what a cache may hold. */
@Injectable()
export class Changes {
  private readonly current = new AsyncLocalStorage<Change>();

  constructor(
    private readonly database: Database,
    private readonly log: ChangeLog,
    private readonly feed: ChangeFeed,
    private readonly extensions: Extensions,
    private readonly events: EventBus,
  ) {}

  /**
   * Runs the work in a transaction, while no other command runs on any node. Readers used within it read the
   * database, not their caches. It may run twice, so do slow work and whatever cannot be undone before it.
   * Within another command, the work becomes part of that one.
   */
  async commit<T>(work: (change: Change) => Promise<T>): Promise<T> {
    if (this.database.inTransaction) {
      const outer = this.current.getStore();
      if (!outer) throw new Error('A command cannot join a transaction that holds no number in the change log.');
      return work(outer);
    }

    const reactions = this.extensions.all(Reactions).flatMap((provider) => provider.reactions);
    const { result, entry, change } = await this.database.transaction(async () => {
      const number = await this.log.takeNumber();
      const change = new Change(reactions);
      const result = await this.current.run(change, work, change);
      return { result, entry: await this.log.append(number, [...change.topics]), change };
    });
    this.feed.committed(entry);
    this.events.publishAll(change.events);
    for (const followUp of change.followUps) await followUp();
    return result;
  }
}

import cluster, { type Worker } from 'node:cluster';
import { type Family, isCumulative, mergeFamilies, type Scraper } from '@lintel/api';
import { isJsonObject } from '@lintel/core';

/** More than a worker gives its slowest metric. */
const PATIENCE_MILLISECONDS = 3000;

interface Question {
  readonly scrape: { readonly isFirst: boolean };
}

interface Report {
  readonly families: readonly Family[];
}

interface Followed {
  families: readonly Family[];
  /** Set until the worker answers. */
  answered?: () => void;
}

/** In a worker, answers the pool's questions. */
export function answerScrapes(scraper: Scraper): void {
  cluster.worker?.on('message', (message: unknown) => {
    if (!isJsonObject(message) || !('scrape' in message)) return;
    const { isFirst } = message.scrape as Question['scrape'];
    void scraper.scrape(isFirst).then((families) => cluster.worker?.send({ families } satisfies Report, ignore));
  });
}

/**
 * Adds up the workers' metrics. It keeps what a worker last counted after that one ends or while it hangs: to
 * Prometheus, a sum that falls is a restart, and all that remains of it is new.
 */
export class PoolMetrics {
  private readonly workers = new Map<Worker, Followed>();
  private ofEnded: readonly Family[] = [];
  private ended = 0;

  follow(worker: Worker, end: Promise<unknown>): void {
    const followed: Followed = { families: [] };
    this.workers.set(worker, followed);
    worker.on('message', (message: unknown) => {
      if (!isJsonObject(message) || !('families' in message)) return;
      followed.families = message.families as Report['families'];
      followed.answered?.();
    });
    void end.then(() => {
      this.workers.delete(worker);
      this.ofEnded = mergeFamilies([...this.ofEnded, ...followed.families.filter(isCumulative)]);
      this.ended++;
      followed.answered?.();
    });
  }

  /** One at a time. */
  async scrape(): Promise<Family[]> {
    // One that still owes an answer is not asked again, so that questions do not pile up.
    const free = [...this.workers].filter(([worker, { answered }]) => !answered && worker.isConnected());
    await Promise.all(free.map(([worker, followed], index) => ask(worker, followed, index === 0)));
    const reports = [...this.workers.values()].flatMap(({ families, answered }) =>
      answered ? families.filter(isCumulative) : families,
    );
    const name = 'lintel_worker_exits_total';
    const exits: Family = {
      name,
      help: 'Worker processes that ended.',
      type: 'counter',
      series: { [name]: this.ended },
    };
    return mergeFamilies([exits, ...this.ofEnded, ...reports]);
  }
}

function ask(worker: Worker, followed: Followed, isFirst: boolean): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MILLISECONDS);
    followed.answered = () => {
      followed.answered = undefined;
      clearTimeout(timer);
      resolve();
    };
    worker.send({ scrape: { isFirst } } satisfies Question, ignore);
  });
}

function ignore(): void {
  // A channel that closed means a process that is ending, which is seen to elsewhere.
}

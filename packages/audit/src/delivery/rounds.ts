import { setTimeout } from 'node:timers/promises';
import { requestContext } from '@lintel/core';

export type RoundResult = 'done' | 'more' | 'failed';

const PAUSE_MILLISECONDS = 500;
const LONGEST_PAUSE_MILLISECONDS = 8000;

/** Repeats work in the background: at once while there is more, and ever more slowly while it fails. */
export class Rounds {
  private readonly stopping = new AbortController();
  private readonly ended: Promise<void>;

  /** @param round Must not reject. */
  constructor(round: () => Promise<RoundResult>) {
    this.ended = requestContext.exit(() => this.repeat(round));
  }

  /** Waits for the present round. */
  stop(): Promise<void> {
    this.stopping.abort();
    return this.ended;
  }

  private async repeat(round: () => Promise<RoundResult>): Promise<void> {
    const { signal } = this.stopping;
    for (let pause = PAUSE_MILLISECONDS; ;) {
      if (pause > 0) await setTimeout(pause, undefined, { signal, ref: false }).catch(() => undefined);
      if (signal.aborted) return;
      const backOff = Math.min(Math.max(pause * 2, PAUSE_MILLISECONDS), LONGEST_PAUSE_MILLISECONDS);
      pause = { more: 0, done: PAUSE_MILLISECONDS, failed: backOff }[await round()];
    }
  }
}

import { AsyncLocalStorage } from 'node:async_hooks';
import type { Topic } from '../topic';

/** What a value was made from, gathered while it loads. Times are `Clock.elapsed()`. */
export class Fill {
  readonly topics = new Set<Topic>();
  expiresAt = Infinity;

  constructor(
    /** The `Freshness.tick` at which the value is known to be right. */
    public tick: number,
    /** When its oldest part was read. */
    public readAt: number,
  ) {}

  include(part: Fill): void {
    for (const topic of part.topics) this.topics.add(topic);
    this.readAt = Math.min(this.readAt, part.readAt);
    this.expiresAt = Math.min(this.expiresAt, part.expiresAt);
  }
}

export const currentFill = new AsyncLocalStorage<Fill>();

/**
 * Says that whatever is being cached rests on these topics. Reading through another cache says so by itself;
 * every read that goes straight to a driver must call this.
 */
export function dependsOn(...topics: readonly Topic[]): void {
  const fill = currentFill.getStore();
  if (fill) for (const topic of topics) fill.topics.add(topic);
}

/** Says that whatever is being cached holds for this long at most: it rests on a clock, or on a store with no log. */
export function holdsFor(milliseconds: number): void {
  const fill = currentFill.getStore();
  if (fill) fill.expiresAt = Math.min(fill.expiresAt, fill.readAt + milliseconds);
}

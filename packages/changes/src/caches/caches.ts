import { Database } from '@lintel/sql';
import { Injectable } from '@nestjs/common';
import { ExactCache } from './exact-cache';
import { Freshness } from './freshness';

@Injectable()
export class Caches {
  constructor(
    private readonly database: Database,
    private readonly freshness: Freshness,
  ) {}

  /** `keeps` turns away a value that is too large to hold on to. */
  create<Value>(capacity = 10_000, keeps: (value: Value) => boolean = () => true): ExactCache<Value> {
    return this.weighted(capacity, (value) => (keeps(value) ? 1 : Infinity));
  }

  /** Holds values up to a total weight. A weight is a whole number above zero, or Infinity to turn the value away. */
  weighted<Value>(capacity: number, weigh: (value: Value) => number): ExactCache<Value> {
    return new ExactCache(this.database, this.freshness, capacity, weigh);
  }
}

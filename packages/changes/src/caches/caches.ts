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
    return new ExactCache(this.database, this.freshness, capacity, keeps);
  }
}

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

  create<Value>(capacity = 10_000): ExactCache<Value> {
    return new ExactCache(this.database, this.freshness, capacity);
  }
}

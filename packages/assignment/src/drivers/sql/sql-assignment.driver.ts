import { Database } from '@lintel/sql';
import { Injectable } from '@nestjs/common';
import type { AssignmentDriver } from '../assignment.driver';
import { SqlGrantStore } from './sql-grant.store';

@Injectable()
export class SqlAssignmentDriver implements AssignmentDriver {
  readonly grants = new SqlGrantStore(this.database);

  constructor(private readonly database: Database) {}
}

import { dependsOn } from '@lintel/changes';
import { Injectable } from '@nestjs/common';
import { AssignmentDriver } from '../drivers/assignment.driver';
import { exactly, type Grant, type GrantQuery } from './grant';
import { GRANT, grantsOf } from './grant.events';

/** Grants as they are stored: nothing is expanded. */
@Injectable()
export class GrantReader {
  constructor(private readonly driver: AssignmentDriver) {}

  list(query: GrantQuery): Promise<Grant[]> {
    // Either side alone would do. The actor's keeps one user's new grant from touching a project's other users.
    for (const topic of (query.actors ?? query.targets)?.map(grantsOf) ?? [GRANT.any]) dependsOn(topic);
    return this.driver.grants.list(query);
  }

  async has(grant: Grant): Promise<boolean> {
    return (await this.list(exactly(grant))).length > 0;
  }
}

import { type Change, onDeleting, Reactions } from '@lintel/changes';
import { PROJECT } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import { CatalogDriver } from '../drivers/catalog.driver';
import { ENDPOINT_GROUP } from '../endpoint-groups/endpoint-group.events';
import { ENDPOINT } from '../endpoints/endpoint.events';
import type { ProjectTie } from './project-tie';
import { PROJECT_TIE } from './project-tie.events';

@Injectable()
export class ProjectTieReactions extends Reactions {
  readonly reactions = [
    onDeleting(PROJECT, ({ id }, change) => this.remove({ projectId: id }, change)),
    onDeleting(ENDPOINT, ({ id }, change) => this.remove({ kind: 'endpoint', targetId: id }, change)),
    onDeleting(ENDPOINT_GROUP, ({ id }, change) => this.remove({ kind: 'endpoint_group', targetId: id }, change)),
  ];

  constructor(private readonly driver: CatalogDriver) {
    super();
  }

  private async remove(like: Partial<ProjectTie>, change: Change): Promise<void> {
    const ties = await this.driver.projectTies.list(like);
    for (const tie of ties) await change.deleting(PROJECT_TIE, tie);
    if (ties.length > 0) await this.driver.projectTies.remove(like);
  }
}

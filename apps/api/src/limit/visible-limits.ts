import { narrowed, type Scope } from '@lintel/core';
import { type Limit, LimitReader, ownerIdOf } from '@lintel/limit';
import { ProjectReader } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import type { ListSource } from '../rest/listing';

/** A list of limits follows the token's scope, whatever its roles. */
@Injectable()
export class VisibleLimits {
  constructor(
    private readonly limits: LimitReader,
    private readonly projects: ProjectReader,
  ) {}

  within(scope: Scope): ListSource<Limit> {
    switch (scope.kind) {
      case 'system':
        return { list: (query) => this.limits.list(query) };
      case 'domain':
        return this.inDomain(scope.domainId);
      case 'project':
        return { list: (query) => this.limits.list(narrowed(query, { projectId: scope.projectId })) };
      case 'unscoped':
        return { list: () => Promise.resolve([]) };
    }
  }

  /** A limit does not name its project's domain, so each batch's projects are looked up. */
  private inDomain(domainId: string): ListSource<Limit> {
    const owners = new Set([domainId]);
    return {
      list: async (query) => {
        const batch = await this.limits.list(query);
        for (const project of await this.projects.findMany(batch.map(ownerIdOf))) {
          if (project.domainId === domainId) owners.add(project.id);
        }
        return batch;
      },
      keep: (limit) => owners.has(ownerIdOf(limit)),
    };
  }
}

import { applyQuery, filtered, type ListQuery, matching, narrowed, type Scope } from '@lintel/core';
import { type Limit, LimitReader, ownerIdOf } from '@lintel/limit';
import { type Project, ProjectReader } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import type { ListSource } from '../rest/listing';

const MANY_PROJECTS = 2000;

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

  /**
   * A limit does not name its project's domain. A small domain's are found by way of its projects. A large domain's
   * are common enough among all limits, so each batch's projects are looked up.
   */
  private inDomain(domainId: string): ListSource<Limit> {
    const owners = new Set([domainId]);
    let first: Promise<Project[]> | undefined;
    return {
      list: async (query) => {
        const namesProject = query.filters?.some(({ field }) => field === 'projectId');
        const own = namesProject
          ? undefined
          : await (first ??= this.projects.list({ ...matching<Project>({ domainId }), limit: MANY_PROJECTS }));
        const all = own && own.length < MANY_PROJECTS ? own : undefined;
        const batch = await (all ? this.ownedBy(domainId, all, query) : this.limits.list(query));
        for (const project of all ?? (await this.projects.findMany(batch.map(ownerIdOf)))) {
          if (project.domainId === domainId) owners.add(project.id);
        }
        return batch;
      },
      keep: (limit) => owners.has(ownerIdOf(limit)),
    };
  }

  private async ownedBy(domainId: string, projects: readonly Project[], query: ListQuery<Limit>): Promise<Limit[]> {
    const parts = await Promise.all([
      this.limits.list(narrowed(query, { domainId, projectId: null })),
      this.limits.list(filtered(query, { field: 'projectId', oneOf: projects.map(({ id }) => id) })),
    ]);
    return applyQuery(parts.flat(), { limit: query.limit });
  }
}

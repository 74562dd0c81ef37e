import { InvalidInput, type JsonObject } from '@lintel/core';
import { type Project, ProjectReader } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import type { Call } from '../routing/call';

type Side = 'parents' | 'subtree';

/** The `parents` and `subtree` that a client can ask for with a project. */
@Injectable()
export class ProjectRelatives {
  constructor(private readonly projects: ProjectReader) {}

  async of(project: Project, call: Call): Promise<JsonObject> {
    const relatives: Partial<Record<Side, unknown>> = {};
    if (formOf('parents', call)) relatives.parents = parentIds(await this.projects.ancestors(project));
    if (formOf('subtree', call)) {
      relatives.subtree = subtreeIds(project.id, Map.groupBy(await this.projects.descendants(project.id), ({ parentId }) => parentId));
    }
    return relatives;
  }
}

function formOf(side: Side, { query }: Call): 'list' | 'ids' | undefined {
  const forms = (['list', 'ids'] as const).filter((form) => query.switchedOn(`${side}_as_${form}`));
  if (forms.length > 1) throw new InvalidInput(`Cannot use ${side}_as_list and ${side}_as_ids query params at the same time.`);
  return forms[0];
}

function parentIds(ancestors: readonly Project[]): JsonObject | null {
  return ancestors.reduceRight<JsonObject | null>((above, { id }) => ({ [id]: above }), null);
}

function subtreeIds(id: string, childrenOf: Map<string | null, Project[]>): JsonObject | null {
  const children = childrenOf.get(id);
  childrenOf.delete(id);
  return children ? Object.fromEntries(children.map((child) => [child.id, subtreeIds(child.id, childrenOf)])) : null;
}

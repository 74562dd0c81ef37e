import { hash } from 'node:crypto';
import { Caches } from '@lintel/changes';
import { ProjectReader } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import { keyOf, type Target } from '../grants/grant';
import { GrantReader } from '../grants/grant.reader';
import { isGlobal, type Role } from '../roles/role';
import { Actors } from './actors';
import { targetsOf } from './inheritance';
import { RoleGraphs } from './role-graphs';

/** What a user may do somewhere, once groups, inheritance and implied roles are counted. */
@Injectable()
export class EffectiveRoles {
  private readonly granted = this.caches.create<string[]>(50_000);

  constructor(
    private readonly caches: Caches,
    private readonly actors: Actors,
    private readonly grants: GrantReader,
    private readonly projects: ProjectReader,
    private readonly graphs: RoleGraphs,
  ) {}

  /** The roles of a token. Whether the user and the target are enabled is for the caller to check. */
  async of(userId: string, target: Target, extraGroupIds: readonly string[] = []): Promise<Role[]> {
    return this.expand(await this.grantedRoleIds(userId, target, extraGroupIds));
  }

  /** As `of`, with the domain-specific roles kept: all that the user can delegate. */
  async withDomainRoles(userId: string, target: Target, extraGroupIds: readonly string[] = []): Promise<Role[]> {
    const graph = await this.graphs.from(await this.grantedRoleIds(userId, target, extraGroupIds));
    return [...graph.roles];
  }

  /** The global roles among these and all that they imply, in the order of their ids. */
  async expand(roleIds: Iterable<string>): Promise<Role[]> {
    return (await this.graphs.from(roleIds)).roles.filter(isGlobal);
  }

  private async grantedRoleIds(userId: string, target: Target, extraGroupIds: readonly string[]): Promise<string[]> {
    const here = keyOf(target);
    const actors = await this.actors.of(userId, extraGroupIds);
    // Kept by actors, so that it outlasts a login that rereads a directory and finds the same groups, however many.
    return this.granted.get(hash('sha256', JSON.stringify([here, ...actors.map(keyOf)])), async () => {
      const grants = await this.grants.list({ actors, targets: [target, ...(await this.above(target))] });
      const holding = grants.filter((grant) => (keyOf(grant.target) === here ? !grant.inherited : grant.inherited));
      return holding.map(({ roleId }) => roleId);
    });
  }

  private async above({ kind, id }: Target): Promise<Target[]> {
    const project = kind === 'project' ? await this.projects.find(id) : undefined;
    return project ? (await this.projects.ancestors(project)).flatMap(targetsOf) : [];
  }
}

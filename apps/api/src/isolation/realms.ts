import { type Grant, idsOf, ImpliedRoleReader, RoleReader } from '@lintel/assignment';
import { type Caller, foldName } from '@lintel/core';
import { Enforcer, PolicyOptions } from '@lintel/policy';
import { type Project, ProjectReader } from '@lintel/resource';
import { AdminProject } from '@lintel/token';
import { Injectable } from '@nestjs/common';

/** All that a confined caller may rule: a domain, or one project of it. An unscoped caller's has neither. */
export interface Realm {
  readonly domainId?: string;
  readonly projectId?: string;
}

export type Place = Pick<Grant, 'target' | 'inherited'>;

@Injectable()
export class Realms {
  constructor(
    private readonly options: PolicyOptions,
    private readonly enforcer: Enforcer,
    private readonly adminProject: AdminProject,
    private readonly projects: ProjectReader,
    private readonly roles: RoleReader,
    private readonly impliedRoles: ImpliedRoleReader,
  ) {}

  /** Undefined for a caller who is not confined. An operator who widens `admin_required` frees those whom it adds. */
  of({ scope, isAdminProject, isAdminToken, credentials }: Caller): Realm | undefined {
    if (this.options.preset !== 'isolated' || scope.kind === 'system' || isAdminProject || isAdminToken)
      return undefined;
    if (this.enforcer.allows('admin_required', credentials, {})) return undefined;
    return scope.kind === 'unscoped' ? {} : scope;
  }

  shows(caller: Caller, project: Project): boolean {
    const realm = this.of(caller);
    return !realm || holds(realm, project);
  }

  /** Whether a role in each of these places would hold only inside the realm. No realm has the admin project. */
  async contains(realm: Realm, places: readonly Place[]): Promise<boolean> {
    const targets = places.map(({ target }) => target);
    const projects = await this.projects.findMany(idsOf('project', targets));
    const own = new Set(projects.filter((project) => holds(realm, project)).map(({ id }) => id));
    const admin = await this.adminProject.find();
    const aboveAdmin = new Set((admin ? await this.projects.ancestors(admin) : []).map(({ id }) => id));
    const isDomain = realm.projectId === undefined;

    return places.every(({ target: { kind, id }, inherited }) => {
      if (id === admin?.id || (inherited && (!isDomain || aboveAdmin.has(id)))) return false;
      return kind === 'project' ? own.has(id) : kind === 'domain' && isDomain && id === realm.domainId;
    });
  }

  /** Whether none of the roles is, or implies, a reserved role or another domain's. */
  async commands(realm: Realm, roleIds: readonly string[]): Promise<boolean> {
    const implied = (await this.impliedRoles.following(roleIds)).map(({ impliedRoleId }) => impliedRoleId);
    const reserved = this.options.reservedRoles.map(foldName);
    return (await this.roles.findMany([...roleIds, ...implied])).every(({ name, domainId }) =>
      domainId === null ? !reserved.includes(foldName(name)) : domainId === realm.domainId,
    );
  }
}

function holds({ domainId, projectId }: Realm, project: Project): boolean {
  return projectId === undefined ? project.domainId === domainId : project.id === projectId;
}

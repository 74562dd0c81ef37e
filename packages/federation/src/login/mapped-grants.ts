import { type Grant, GrantReader, GrantRole, RevokeGrant, RoleReader } from '@lintel/assignment';
import { ifNamed, Unauthenticated } from '@lintel/core';
import type { User } from '@lintel/identity';
import { CreateProject, type Project, ProjectReader } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { MappedProject } from '../engine/mapped-identity';
import { MappedRecords } from './mapped-records';
import type { LoginSetup } from './protocol-driver';

const MOST_PROJECTS = 1000;
const LONGEST_NAME = 64;

interface WantedProject {
  readonly name: string;
  readonly domainId: string;
  readonly roleIds: readonly string[];
}

/** Makes the projects that a mapping names, and gives the user its roles there. */
@Injectable()
export class MappedGrants {
  constructor(
    private readonly commands: CommandBus,
    private readonly records: MappedRecords,
    private readonly projects: ProjectReader,
    private readonly roles: RoleReader,
    private readonly grants: GrantReader,
  ) {}

  async areInPlace(user: User, mapped: readonly MappedProject[], setup: LoginSetup): Promise<boolean> {
    const grants: Grant[] = [];
    for (const wanted of await this.resolved(user, mapped, setup)) {
      const project = await this.findProject(wanted);
      if (!project) return false;
      grants.push(...grantsOf(user, project.id, wanted));
    }
    return (await this.steps(user, grants, setup)).length === 0;
  }

  /** For a command. */
  async store(user: User, mapped: readonly MappedProject[], setup: LoginSetup): Promise<void> {
    const grants: Grant[] = [];
    for (const wanted of await this.resolved(user, mapped, setup)) {
      const { name, domainId } = wanted;
      const project =
        (await this.findProject(wanted)) ?? (await this.commands.execute(new CreateProject({ name, domainId })));
      grants.push(...grantsOf(user, project.id, wanted));
    }
    for (const step of await this.steps(user, grants, setup)) await this.commands.execute(step);
  }

  private async findProject({ domainId, name }: WantedProject): Promise<Project | undefined> {
    const project = await this.projects.findByName(domainId, name);
    if (project && !ifNamed(name, project)) {
      throw Unauthenticated.because(`the mapping names a project that only looks like ${project.id}`);
    }
    return project;
  }

  /** From version 3.0 on, the provider's word is final: the user's other roles on projects go. */
  private async steps(
    { id }: User,
    wanted: readonly Grant[],
    { mapping }: LoginSetup,
  ): Promise<(GrantRole | RevokeGrant)[]> {
    const isFinal = mapping.schemaVersion === '3.0';
    if (wanted.length === 0 && !isFinal) return [];
    const own = await this.grants.list({ actors: [{ kind: 'user', id }], inherited: false });
    const held = own.filter(({ target }) => target.kind === 'project');
    return [
      ...without(wanted, held).map((grant) => new GrantRole(grant)),
      ...(isFinal ? without(held, wanted) : []).map((grant) => new RevokeGrant(grant)),
    ];
  }

  private async resolved(
    user: User,
    mapped: readonly MappedProject[],
    { provider }: LoginSetup,
  ): Promise<WantedProject[]> {
    if (mapped.length > MOST_PROJECTS)
      throw Unauthenticated.because(`the mapping gives over ${MOST_PROJECTS} projects`);
    const wanted: WantedProject[] = [];
    for (const { name: given, domain, roles } of mapped) {
      const name = given.trim();
      if (name === '' || Array.from(name).length > LONGEST_NAME) {
        throw Unauthenticated.because(
          `the mapping gives a project name that is blank or over ${LONGEST_NAME} characters`,
        );
      }
      const domainId = domain ? (await this.records.domain(domain)).id : provider.domainId;
      const roleIds: string[] = [];
      for (const role of roles) roleIds.push(await this.roleId(role.name, user));
      wanted.push({ name, domainId, roleIds });
    }
    return wanted;
  }

  private async roleId(name: string, { domainId }: User): Promise<string> {
    const role = (await this.roles.findByName(null, name)) ?? (await this.roles.findByName(domainId, name));
    if (!role) throw Unauthenticated.because(`the mapping names the role ${name.slice(0, 255)}, which does not exist`);
    return role.id;
  }
}

function grantsOf({ id }: User, projectId: string, { roleIds }: WantedProject): Grant[] {
  return roleIds.map((roleId) => ({
    actor: { kind: 'user', id },
    target: { kind: 'project', id: projectId },
    roleId,
    inherited: false,
  }));
}

function without(grants: readonly Grant[], others: readonly Grant[]): Grant[] {
  const keyOf = ({ target, roleId }: Grant): string => `${target.id}/${roleId}`;
  const keys = new Set(others.map(keyOf));
  return grants.filter((grant) => !keys.has(keyOf(grant)));
}

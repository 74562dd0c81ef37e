import { hash } from 'node:crypto';
import { Changes } from '@lintel/changes';
import { foldName, Log } from '@lintel/core';
import { PolicyOptions } from '@lintel/policy';
import { type Domain, DomainReader, type Project, ProjectReader, ResourceOptions } from '@lintel/resource';
import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { TokenOptions } from '../token.options';
import type { ActiveScope } from './active-scopes';
import { AdminProjectPins } from './admin-project-pins';

/** Keystone knows it by its name. Under `isolated` it rules the cloud, so the name is looked up once and the id kept. */
@Injectable()
export class AdminProject implements OnApplicationBootstrap {
  private readonly isPinned = this.policy.preset === 'isolated';
  private readonly name = this.options.adminProjectName ?? 'admin';
  private readonly setting = hash('sha256', JSON.stringify([this.options.adminProjectDomainName, this.name]));

  constructor(
    private readonly options: TokenOptions,
    private readonly policy: PolicyOptions,
    private readonly resource: ResourceOptions,
    private readonly pins: AdminProjectPins,
    private readonly projects: ProjectReader,
    private readonly domains: DomainReader,
    private readonly changes: Changes,
    private readonly log: Log,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    if (!this.isPinned) return;
    await this.changes.commit(async () => {
      if ((await this.pins.projectIdOf(this.setting)) === undefined) await this.restore();
      if (await this.find()) return;
      this.log.warn('There is no admin project, so only the system scope rules the cloud.', { name: this.name });
    });
  }

  /** Undefined if no admin project is configured. */
  async is({ project, domain }: ActiveScope): Promise<boolean | undefined> {
    if (this.isPinned) return project !== undefined && project.id === (await this.pins.projectIdOf(this.setting));
    const { adminProjectName, adminProjectDomainName } = this.options;
    if (!adminProjectName || !adminProjectDomainName) return undefined;
    return project?.name === adminProjectName && domain?.name === adminProjectDomainName;
  }

  /** The pinned project, unless it has been deleted. */
  async find(): Promise<Project | undefined> {
    const id = await this.pins.projectIdOf(this.setting);
    return id === undefined ? undefined : this.projects.find(id);
  }

  /** Pins the project that the options name, unless a pinned one exists. */
  async restore(): Promise<void> {
    if (!this.isPinned) return;
    await this.changes.commit(async (change) => {
      const domain = await this.namedDomain();
      const project = domain && (await this.projects.findByName(domain.id, this.name));
      if (!project || (await this.find())) return;
      await this.pins.put(this.setting, project.id, change);
      this.log.info('Pinned the admin project.', { projectId: project.id });
    });
  }

  /** Whether a project of this name could be pinned later. */
  async awaits(domainId: string, name: string): Promise<boolean> {
    if (foldName(name) !== foldName(this.name) || (await this.find())) return false;
    return (await this.namedDomain())?.id === domainId;
  }

  private namedDomain(): Promise<Domain | undefined> {
    const name = this.options.adminProjectDomainName;
    return name ? this.domains.findByName(name) : this.domains.find(this.resource.defaultDomainId);
  }
}

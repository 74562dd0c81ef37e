import { type Change, onDeleting, Reactions } from '@lintel/changes';
import { matching } from '@lintel/core';
import { DOMAIN, PROJECT } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { IdentityDriver } from './drivers/identity.driver';
import { DeleteGroup } from './groups/delete-group';
import type { Group } from './groups/group';
import { DeleteUser } from './users/delete-user';
import type { User } from './users/user';
import { USER } from './users/user.events';

@Injectable()
export class IdentityReactions extends Reactions {
  readonly reactions = [
    onDeleting(DOMAIN, ({ id }) => this.emptyDomain(id)),
    onDeleting(PROJECT, ({ id }, change) => this.unsetDefaultProject(id, change)),
  ];

  constructor(
    private readonly driver: IdentityDriver,
    private readonly commands: CommandBus,
  ) {
    super();
  }

  private async emptyDomain(domainId: string): Promise<void> {
    const { users, groups } = this.driver;
    for (const { id } of await groups.list(matching<Group>({ domainId })))
      await this.commands.execute(new DeleteGroup(id));
    for (const { id } of await users.list(matching<User>({ domainId })))
      await this.commands.execute(new DeleteUser(id));
  }

  private async unsetDefaultProject(defaultProjectId: string, change: Change): Promise<void> {
    for (const before of await this.driver.users.list(matching<User>({ defaultProjectId }))) {
      const after = { ...before, defaultProjectId: null };
      await this.driver.users.replace(after);
      await change.updated(USER, before, after);
    }
  }
}

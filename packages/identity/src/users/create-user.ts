import { type Change, Changes } from '@lintel/changes';
import { Randomness } from '@lintel/core';
import { DomainReader, ProjectReader } from '@lintel/resource';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { IdentityDriver } from '../drivers/identity.driver';
import { FederatedIdentities } from '../federated/federated-identities';
import { MembershipRemoval } from '../memberships/membership-removal';
import { NewPasswords } from '../passwords/new-passwords';
import { STALE_IDS } from '../public-ids/stale-ids.events';
import { assertDefaultProject } from './default-project';
import { newUser, type User, type UserDraft } from './user';
import { USER } from './user.events';
import { UserReader } from './user.reader';

export class CreateUser extends Command<User> {
  constructor(readonly draft: UserDraft) {
    super();
  }
}

@CommandHandler(CreateUser)
export class CreateUserHandler implements ICommandHandler<CreateUser> {
  constructor(
    private readonly changes: Changes,
    private readonly driver: IdentityDriver,
    private readonly users: UserReader,
    private readonly domains: DomainReader,
    private readonly projects: ProjectReader,
    private readonly passwords: NewPasswords,
    private readonly federated: FederatedIdentities,
    private readonly memberships: MembershipRemoval,
    private readonly randomness: Randomness,
  ) {}

  async execute({ draft }: CreateUser): Promise<User> {
    const user = newUser(this.randomness.id(), draft);
    const password = await this.passwords.given(user.domainId, draft.password ?? undefined);
    return this.changes.commit(async (change) => {
      await this.domains.get(user.domainId);
      await this.driver.users.assertWritable?.(user.domainId);
      await assertDefaultProject(this.projects, user.defaultProjectId);
      await this.users.assertNameFree(user);

      await this.driver.users.insert(user);
      const { id } = await this.users.stored(user);
      try {
        if (id !== user.id) await this.clearNamesake(id, change);
        await password?.store({ ...user, id });
        if (draft.federated?.length) await this.federated.replace({ ...user, id }, draft.federated);
      } catch (error) {
        // No rollback reaches a directory. In SQL this may fail, and the rollback does the work.
        await this.driver.users.remove(id).catch(() => undefined);
        throw error;
      }
      const stored = await this.users.get(id);
      await change.created(USER, stored);
      return stored;
    });
  }

  /** A directory may go on listing a member whose entry was removed. */
  private async clearNamesake(id: string, change: Change): Promise<void> {
    await change.deleting(STALE_IDS, { kind: 'user', ids: [id] });
    await this.memberships.removeAllOf(id, change);
  }
}

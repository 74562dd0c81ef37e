import { EffectiveRoles, type Grant, GRANT, ROLE } from '@lintel/assignment';
import { type Change, onDeleting, Reactions } from '@lintel/changes';
import { inBatches, MEMBERSHIP, MembershipReader } from '@lintel/identity';
import { PROJECT } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import { Removals } from '../removals';
import type { ApplicationCredential } from './application-credential';
import { ApplicationCredentialReader } from './application-credential.reader';

/** A credential goes when the end of a grant or a membership takes one of its roles from its owner. */
@Injectable()
export class LostRoleReactions extends Reactions {
  readonly reactions = [
    onDeleting(GRANT, async (grant, change) => {
      if (!isSideEffect(change)) await this.watch(await this.holdersOf(grant), change);
    }),
    onDeleting(MEMBERSHIP, async ({ userId }, change) => {
      if (!isSideEffect(change)) await this.watch([userId], change);
    }),
  ];

  constructor(
    private readonly credentials: ApplicationCredentialReader,
    private readonly memberships: MembershipReader,
    private readonly effective: EffectiveRoles,
    private readonly removals: Removals,
  ) {
    super();
  }

  /** Nobody, for a grant that gives no role on a project. */
  private async holdersOf({ actor, target, inherited }: Grant): Promise<string[]> {
    if (target.kind !== 'project' && !inherited) return [];
    if (actor.kind === 'user') return [actor.id];
    return (await this.memberships.ofGroups([actor.id])).map(({ userId }) => userId);
  }

  /** The owner may hold a role in a second way, so only the state at the end of the change tells. */
  private async watch(userIds: readonly string[], change: Change): Promise<void> {
    const owned = await inBatches(userIds, (oneOf) => this.credentials.list({ filters: [{ field: 'userId', oneOf }] }));
    for (const credential of owned) {
      const before = await this.heldRoleIds(credential);
      change.beforeCommit(() => this.removeIfNarrowed(credential.id, before, change));
    }
  }

  private async removeIfNarrowed(id: string, before: readonly string[], change: Change): Promise<void> {
    const credential = await this.credentials.find(id);
    if (!credential) return;
    const after = await this.heldRoleIds(credential);
    if (before.some((roleId) => !after.includes(roleId))) await this.removals.credentials([credential], change);
  }

  private async heldRoleIds({ userId, projectId, roleIds }: ApplicationCredential): Promise<string[]> {
    const held = projectId === null ? [] : await this.effective.of(userId, { kind: 'project', id: projectId });
    return roleIds.filter((roleId) => held.some(({ id }) => id === roleId));
  }
}

/** Deleting a project, a domain or a role removes the credentials that name it, and must ask no user's directory. */
function isSideEffect({ events: [cause] }: Change): boolean {
  return cause?.action === 'deleted' && [PROJECT.name, ROLE.name].includes(cause.kind);
}

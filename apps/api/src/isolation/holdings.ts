import { type Actor, EffectiveRoles, GrantReader, SYSTEM } from '@lintel/assignment';
import { Clock, matching } from '@lintel/core';
import { hasExpired, type Trust, TrustReader } from '@lintel/delegation';
import { FederatedIdentities, GroupReader, MembershipReader, UserReader } from '@lintel/identity';
import { AdminProject } from '@lintel/token';
import { Injectable } from '@nestjs/common';
import { type Realm, Realms } from './realms';

/**
 * Whether whoever took over a user or a group would gain nothing outside a realm. Application credentials, EC2 keys
 * and OAuth tokens need no look: they carry only what their user is granted now.
 */
@Injectable()
export class Holdings {
  constructor(
    private readonly realms: Realms,
    private readonly users: UserReader,
    private readonly groups: GroupReader,
    private readonly memberships: MembershipReader,
    private readonly federated: FederatedIdentities,
    private readonly grants: GrantReader,
    private readonly trusts: TrustReader,
    private readonly roles: EffectiveRoles,
    private readonly adminProject: AdminProject,
    private readonly clock: Clock,
  ) {}

  /** Whether the user has a role on the system or on the admin project. */
  async isOperator(userId: string): Promise<boolean> {
    if ((await this.roles.of(userId, SYSTEM)).length > 0) return true;
    const project = await this.adminProject.find();
    return project !== undefined && (await this.roles.of(userId, { kind: 'project', id: project.id })).length > 0;
  }

  async groupIsWithin(realm: Realm, id: string): Promise<boolean> {
    const group = await this.groups.find(id);
    return (
      group !== undefined && group.domainId === realm.domainId && this.grantedWithin(realm, [{ kind: 'group', id }])
    );
  }

  async userIsWithin(realm: Realm, userId: string): Promise<boolean> {
    // A trustee may act as the trustor, who may be a trustee in turn. A set's loop visits what is added on the way.
    const reached = new Set([userId]);
    for (const id of reached) {
      if (!(await this.isWithinAlone(realm, id))) return false;
      for (const trust of await this.trusts.list(matching<Trust>({ trusteeUserId: id }))) {
        if (!hasExpired(trust, this.clock.now())) reached.add(trust.trustorUserId);
      }
    }
    return true;
  }

  /** A mapping can give a federated user any group at the next login, so no such user counts as within. */
  private async isWithinAlone(realm: Realm, id: string): Promise<boolean> {
    const user = await this.users.find(id);
    if (!user || user.domainId !== realm.domainId || (await this.federated.of(id)).length > 0) return false;
    const groups = (await this.memberships.groupIdsOf(id)).map((groupId): Actor => ({ kind: 'group', id: groupId }));
    return this.grantedWithin(realm, [{ kind: 'user', id }, ...groups]);
  }

  private async grantedWithin(realm: Realm, actors: readonly Actor[]): Promise<boolean> {
    const grants = await this.grants.list({ actors });
    const roleIds = grants.map(({ roleId }) => roleId);
    return (await this.realms.contains(realm, grants)) && this.realms.commands(realm, roleIds);
  }
}

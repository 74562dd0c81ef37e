import { Changes } from '@lintel/changes';
import { DomainError, Unauthenticated, Unavailable } from '@lintel/core';
import { AssertedMemberships, FederatedUsers, type FederatedProfile, type User } from '@lintel/identity';
import { Injectable } from '@nestjs/common';
import { evaluateMapping } from '../engine/evaluate-mapping';
import type { MappedProject } from '../engine/mapped-identity';
import { callDriver } from './driver-call';
import { type DrivenSetup, LoginSetups } from './login-setups';
import { MappedGrants } from './mapped-grants';
import { MappedRecords } from './mapped-records';
import type { Assertion, LoginSetup, ProtocolRequest } from './protocol-driver';

export interface Admitted {
  readonly userId: string;
  readonly identityProviderId: string;
  /** Absent for a local user, whose token is an ordinary one. */
  readonly federation?: {
    readonly identityProviderId: string;
    readonly protocolId: string;
    readonly groupIds: readonly string[];
  };
}

interface Ephemeral {
  readonly profile: FederatedProfile;
  readonly groupIds: readonly string[];
  readonly projects: readonly MappedProject[];
}

/** What every protocol shares: remote id, mapping, user, groups, projects. */
@Injectable()
export class Admission {
  constructor(
    private readonly changes: Changes,
    private readonly setups: LoginSetups,
    private readonly records: MappedRecords,
    private readonly users: FederatedUsers,
    private readonly memberships: AssertedMemberships,
    private readonly grants: MappedGrants,
  ) {}

  async ofRequest(request: ProtocolRequest, setup: DrivenSetup): Promise<Admitted> {
    return this.of(await callDriver(() => setup.driver.direct(request, setup)), setup);
  }

  /** It may end the user's earlier tokens, so it must be over before the new one is dated. */
  async of(assertion: Assertion, setup: LoginSetup): Promise<Admitted> {
    const admitted = await this.admit(assertion, setup).catch(asRefusal);
    await this.users.markActive(admitted.userId);
    return admitted;
  }

  private async admit({ attributes, remoteId }: Assertion, setup: LoginSetup): Promise<Admitted> {
    const { provider, protocol, mapping } = setup;
    if (remoteId !== undefined && provider.remoteIds.length > 0 && !provider.remoteIds.includes(remoteId)) {
      throw Unauthenticated.because(`the issuer is not among the remote ids of the provider ${provider.id}`);
    }
    const { identity, refusal } = evaluateMapping(mapping, attributes);
    if (!identity) throw Unauthenticated.because(`the mapping ${mapping.id} gives nothing: ${refusal}`);
    const groupIds = await this.records.groupIds(identity);
    const identityProviderId = provider.id;
    if (identity.user.type === 'local') {
      return { userId: (await this.records.localUser(identity.user, setup)).id, identityProviderId };
    }

    const profile = await this.records.profile(identity.user, setup, attributes.get('REMOTE_USER'));
    const ephemeral = { profile, groupIds, projects: identity.projects };
    const user = (await this.renewed(ephemeral, setup)) ?? (await this.stored(ephemeral, setup));
    return {
      userId: user.id,
      identityProviderId,
      federation: { identityProviderId, protocolId: protocol.id, groupIds },
    };
  }

  /** Most logins change nothing, and must not queue behind commands. */
  private async renewed({ profile, groupIds, projects }: Ephemeral, setup: LoginSetup): Promise<User | undefined> {
    const user = await this.users.unchanged(profile);
    if (!user || !(await this.grants.areInPlace(user, projects, setup))) return undefined;
    return (await this.memberships.renew({ userId: user.id, idpId: setup.provider.id, groupIds })) ? user : undefined;
  }

  private stored({ profile, groupIds, projects }: Ephemeral, setup: LoginSetup): Promise<User> {
    return this.changes.commit(async (change) => {
      const { provider } = await this.setups.get(setup.provider.id, setup.protocol.id);
      const user = await this.users.store(profile, change);
      await this.memberships.store({ userId: user.id, idpId: provider.id, groupIds }, change);
      await this.grants.store(user, projects, setup);
      return user;
    });
  }
}

/** What a command refuses, such as a project's name, is for the operator to read and not for a stranger. */
function asRefusal(error: unknown): never {
  const passes = !(error instanceof DomainError) || error instanceof Unauthenticated || error instanceof Unavailable;
  throw passes ? error : Unauthenticated.because(`what the mapping gives cannot be stored: ${error.message}`);
}

import { type JsonObject, zonelessTimestamp } from '@lintel/core';
import { type Group, GroupReader } from '@lintel/identity';
import { Injectable } from '@nestjs/common';
import { ApiResource } from '../rest/api-resource';

/** Among a user's groups, each says when the membership ends. */
type ShownGroup = Group & { readonly membershipExpiresAt?: Date | null };

@Injectable()
export class GroupResource extends ApiResource<ShownGroup> {
  constructor(private readonly groups: GroupReader) {
    super({ member: 'group', collection: 'groups', section: 'identity' });
  }

  find(id: string): Promise<Group | undefined> {
    return this.groups.find(id);
  }

  fields({ extra, id, name, domainId, description, membershipExpiresAt: end }: ShownGroup): JsonObject {
    const membership = end !== undefined && { membership_expires_at: end && zonelessTimestamp(end) };
    return { ...extra, id, name, domain_id: domainId, description, ...membership };
  }
}

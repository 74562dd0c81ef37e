import { type Role, RoleReader } from '@lintel/assignment';
import type { JsonObject } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import { ApiResource } from '../rest/api-resource';

@Injectable()
export class RoleResource extends ApiResource<Role> {
  constructor(private readonly roles: RoleReader) {
    super({ member: 'role', collection: 'roles', section: 'role' });
  }

  find(id: string): Promise<Role | undefined> {
    return this.roles.find(id);
  }

  fields({ extra, id, name, domainId, description, options }: Role): JsonObject {
    return { ...extra, id, name, domain_id: domainId, description, options };
  }
}

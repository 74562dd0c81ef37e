import { type JsonObject, zonelessTimestamp } from '@lintel/core';
import { type User, UserReader } from '@lintel/identity';
import { Injectable } from '@nestjs/common';
import { ApiResource } from '../rest/api-resource';

@Injectable()
export class UserResource extends ApiResource<User> {
  constructor(private readonly users: UserReader) {
    super({ member: 'user', collection: 'users', section: 'identity' });
  }

  find(id: string): Promise<User | undefined> {
    return this.users.find(id);
  }

  fields({ extra, id, name, domainId, enabled, defaultProjectId, passwordExpiresAt, options }: User): JsonObject {
    return {
      ...extra,
      id,
      name,
      domain_id: domainId,
      enabled,
      ...(defaultProjectId !== null && { default_project_id: defaultProjectId }),
      password_expires_at: passwordExpiresAt && zonelessTimestamp(passwordExpiresAt),
      options,
    };
  }
}

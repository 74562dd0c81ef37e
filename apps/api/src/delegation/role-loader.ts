import { type Role, RoleReader } from '@lintel/assignment';
import { NotFound } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import { type Incoming, parameter } from '../routing/call';

interface Lending {
  readonly roleIds: readonly string[];
}

export type WithRoles<T> = T & { readonly roles: readonly Role[] };

/** Turns the role ids of a trust, application credential or access token into roles. */
@Injectable()
export class RoleLoader {
  constructor(private readonly roles: RoleReader) {}

  async one<T extends Lending>(record: T): Promise<WithRoles<T>> {
    return { ...record, roles: await this.roles.findMany(record.roleIds) };
  }

  async many<T extends Lending>(records: readonly T[]): Promise<WithRoles<T>[]> {
    const roles = await this.roles.findMany(records.flatMap(({ roleIds }) => roleIds));
    return records.map((record) => ({ ...record, roles: roles.filter(({ id }) => record.roleIds.includes(id)) }));
  }

  /** The role that the path names, if the record lends it. */
  async inPath({ roleIds }: Lending, request: Incoming): Promise<Role> {
    const id = parameter(request, 'role_id');
    if (!roleIds.includes(id)) throw NotFound.record('role', id);
    return this.roles.get(id);
  }
}

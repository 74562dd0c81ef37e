import { Unauthenticated } from '@lintel/core';
import { type User, UserReader } from '@lintel/identity';
import { type Domain, DomainReader } from '@lintel/resource';
import { Injectable } from '@nestjs/common';

export interface ActiveUser {
  readonly user: User;
  readonly domain: Domain;
}

@Injectable()
export class ActiveUsers {
  constructor(
    private readonly users: UserReader,
    private readonly domains: DomainReader,
  ) {}

  /** Throws `Unauthenticated` unless the user and their domain exist and are enabled. */
  async get(id: string): Promise<ActiveUser> {
    const user = await this.users.find(id);
    if (!user?.enabled) throw Unauthenticated.because(`the user ${id} is disabled or gone`);
    const domain = await this.domains.find(user.domainId);
    if (!domain?.enabled) throw Unauthenticated.because(`the domain of the user ${id} is disabled or gone`);
    return { user, domain };
  }
}

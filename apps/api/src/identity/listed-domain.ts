import { type ListQuery, narrowed, Unauthenticated } from '@lintel/core';
import { DomainConfigurations, type Group, IdentityOptions, type User } from '@lintel/identity';
import { Injectable } from '@nestjs/common';
import { scopedDomainId } from '../rest/scope';
import type { Call } from '../routing/call';

/** Which domain a list of users or groups is about. Where domains have drivers of their own, a list never spans them. */
@Injectable()
export class ListedDomain {
  constructor(
    private readonly options: IdentityOptions,
    private readonly configurations: DomainConfigurations,
  ) {}

  narrow<T extends User | Group>(query: ListQuery<T>, call: Call): ListQuery<T> {
    const domainId = scopedDomainId(call.caller) ?? this.of(call);
    return narrowed<User | Group>(query as ListQuery<User | Group>, { domainId });
  }

  limit(call: Call): Promise<number | undefined> {
    return this.configurations.listLimit(this.of(call));
  }

  private of({ query, caller: { scope } }: Call): string | undefined {
    if (!this.options.domainDrivers) return undefined;
    const named = query.text('domain_id');
    if (named) return named;
    if (scope.kind === 'unscoped')
      throw new Unauthenticated('No domain information specified as part of list request.');
    return scope.kind === 'system' ? undefined : scope.domainId;
  }
}

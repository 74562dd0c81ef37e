import { type Caller, InvalidInput } from '@lintel/core';
import { ResourceOptions } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import { scopedDomainId } from '../rest/scope';

/** Decides which domain a new user, group or project goes to. */
@Injectable()
export class OwningDomain {
  constructor(private readonly options: ResourceOptions) {}

  of(caller: Caller, named: string | null | undefined): string {
    if (named) return named;
    if (caller.isAdminToken)
      throw new InvalidInput('The admin token has no domain, so the request must give a domain_id.');
    return scopedDomainId(caller) ?? this.options.defaultDomainId;
  }
}

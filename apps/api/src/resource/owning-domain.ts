import { type Caller, InvalidInput, type JsonObject } from '@lintel/core';
import { ResourceOptions } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import { objectAt, textAt } from '../rest/bodies';
import { scopedDomainId } from '../rest/scope';

/** Decides which domain a new user, group or project goes to. */
@Injectable()
export class OwningDomain {
  constructor(private readonly options: ResourceOptions) {}

  of(caller: Caller, named: string | null | undefined): string {
    if (named) return named;
    if (caller.isAdminToken) throw new InvalidInput('The admin token has no domain, so the request must give a domain_id.');
    return scopedDomainId(caller) ?? this.options.defaultDomainId;
  }

  /** The policy target of a create: the body's record, in the domain that it would really go to. */
  target(member: string, { caller, json }: { readonly caller: Caller; readonly json: JsonObject }): JsonObject {
    const draft = objectAt(json, member);
    return { [member]: { ...draft, domain_id: this.of(caller, textAt(draft, 'domain_id')) } };
  }
}

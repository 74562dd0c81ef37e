import { type Caller, InvalidInput, type JsonObject } from '@lintel/core';
import { ResourceOptions } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import { objectAt, textAt } from '../rest/bodies';
import { scopedDomainId } from '../rest/scope';
import type { UncheckedCall } from '../routing/call';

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

  /** For policy rules: the draft as it was sent, and the domain that it would go to. */
  draftTarget({ caller, json }: UncheckedCall<unknown>, member: string): JsonObject {
    const draft = objectAt(json, member);
    return { [member]: draft, domain_id: this.of(caller, textAt(draft, 'domain_id')) };
  }
}

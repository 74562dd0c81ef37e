import { onDeleting, Reactions } from '@lintel/changes';
import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ENDPOINT } from '../endpoints/endpoint.events';
import { REGION } from '../regions/region.events';
import { SERVICE } from '../services/service.events';
import { DissociatePolicies } from './dissociate-policies';
import { STORED_POLICY } from './stored-policy.events';

@Injectable()
export class PolicyAssociationReactions extends Reactions {
  readonly reactions = [
    onDeleting(STORED_POLICY, ({ id }) => this.commands.execute(new DissociatePolicies({ policyId: id }))),
    onDeleting(ENDPOINT, ({ id }) => this.commands.execute(new DissociatePolicies({ endpointId: id }))),
    onDeleting(SERVICE, ({ id }) => this.commands.execute(new DissociatePolicies({ serviceId: id }))),
    onDeleting(REGION, ({ id }) => this.commands.execute(new DissociatePolicies({ regionId: id }))),
  ];

  constructor(private readonly commands: CommandBus) {
    super();
  }
}

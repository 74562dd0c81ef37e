import { OutboxDeliverer } from '@lintel/audit';
import { ThisNode } from '@lintel/upgrade';
import { Injectable } from '@nestjs/common';

/** Servers and workers deliver audit events. A management command leaves its own to them, and waits for no sink. */
@Injectable()
export class AuditDelivery {
  constructor(node: ThisNode, deliverer: OutboxDeliverer) {
    void node.joined.then(() => deliverer.start());
  }
}

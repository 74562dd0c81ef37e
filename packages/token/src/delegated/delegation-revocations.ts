import { onDeleting, Reactions } from '@lintel/changes';
import { CONSUMER, TRUST } from '@lintel/delegation';
import { Injectable } from '@nestjs/common';
import { Revocations } from '../revocation/revocations';

/** Lintel sees by itself that the record is gone. A Keystone on the same database, and OS-REVOKE's readers, need an event. */
@Injectable()
export class DelegationRevocations extends Reactions {
  readonly reactions = [
    onDeleting(TRUST, ({ id }, change) => this.revocations.endAll(change, 'trustId', id)),
    onDeleting(CONSUMER, ({ id }, change) => this.revocations.endAll(change, 'consumerId', id)),
  ];

  constructor(private readonly revocations: Revocations) {
    super();
  }
}

import {
  type Change,
  onCreated,
  onDeleting,
  onUpdated,
  type Reaction,
  Reactions,
  type RecordKind,
} from '@lintel/changes';
import { IDENTITY_PROVIDER } from '@lintel/federation';
import { PASSWORD, USER } from '@lintel/identity';
import { PROJECT, type Project } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import { Revocations } from './revocations';
import { asConsumerId } from '../federated/federation.extension';

/** The changes that end tokens for good. A lost role needs no event: roles are looked up at every validation. */
@Injectable()
export class RevocationReactions extends Reactions {
  readonly reactions = [
    ...onDisabledOrDeleting(USER, ({ id }, change) => this.revocations.endAll(change, 'userId', id)),
    ...onDisabledOrDeleting(PROJECT, ({ id, isDomain }: Project, change) =>
      this.revocations.endAll(change, isDomain ? 'domainId' : 'projectId', id),
    ),
    ...onDisabledOrDeleting(IDENTITY_PROVIDER, ({ id }, change) =>
      this.revocations.endAll(change, 'consumerId', asConsumerId(id)),
    ),
    onCreated(PASSWORD, ({ userId }, change) => this.revocations.endAll(change, 'userId', userId)),
  ];

  constructor(private readonly revocations: Revocations) {
    super();
  }
}

function onDisabledOrDeleting<T extends { readonly enabled: boolean }>(
  kind: RecordKind<T>,
  react: (record: T, change: Change) => Promise<void>,
): Reaction[] {
  return [
    onDeleting(kind, react),
    onUpdated(kind, async ({ before, after }, change) => {
      if (before.enabled && !after.enabled) await react(after, change);
    }),
  ];
}

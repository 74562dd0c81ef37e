import { onDeleting, Reactions } from '@lintel/changes';
import { matching } from '@lintel/core';
import { USER } from '@lintel/identity';
import { PROJECT } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { Credential } from './credentials/credential';
import { CredentialReader } from './credentials/credential.reader';
import { DeleteCredential } from './credentials/delete-credential';

@Injectable()
export class CredentialReactions extends Reactions {
  readonly reactions = [
    onDeleting(USER, ({ id }) => this.deleteAll({ userId: id })),
    onDeleting(PROJECT, ({ id }) => this.deleteAll({ projectId: id })),
  ];

  constructor(
    private readonly commands: CommandBus,
    private readonly credentials: CredentialReader,
  ) {
    super();
  }

  private async deleteAll(owner: { readonly userId: string } | { readonly projectId: string }): Promise<void> {
    for (const { id } of await this.credentials.list(matching<Credential>(owner))) {
      await this.commands.execute(new DeleteCredential(id));
    }
  }
}

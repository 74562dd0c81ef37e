import { onDeleting, Reactions } from '@lintel/changes';
import { matching } from '@lintel/core';
import { DOMAIN } from '@lintel/resource';
import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { DeleteIdentityProvider } from './identity-providers/delete-identity-provider';
import type { IdentityProvider } from './identity-providers/identity-provider';
import { IdentityProviderReader } from './identity-providers/identity-provider.reader';

@Injectable()
export class FederationReactions extends Reactions {
  readonly reactions = [
    onDeleting(DOMAIN, async (domain) => {
      for (const { id } of await this.providers.list(matching<IdentityProvider>({ domainId: domain.id }))) {
        await this.commands.execute(new DeleteIdentityProvider(id));
      }
    }),
  ];

  constructor(
    private readonly commands: CommandBus,
    private readonly providers: IdentityProviderReader,
  ) {
    super();
  }
}

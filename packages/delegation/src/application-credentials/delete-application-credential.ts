import { Changes } from '@lintel/changes';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Removals } from '../removals';
import { ApplicationCredentialReader } from './application-credential.reader';

/** Its access rules stay, for other credentials to use. */
export class DeleteApplicationCredential extends Command<void> {
  constructor(readonly id: string) {
    super();
  }
}

@CommandHandler(DeleteApplicationCredential)
export class DeleteApplicationCredentialHandler implements ICommandHandler<DeleteApplicationCredential> {
  constructor(
    private readonly changes: Changes,
    private readonly credentials: ApplicationCredentialReader,
    private readonly removals: Removals,
  ) {}

  execute({ id }: DeleteApplicationCredential): Promise<void> {
    return this.changes.commit(async (change) => this.removals.credentials([await this.credentials.get(id)], change));
  }
}

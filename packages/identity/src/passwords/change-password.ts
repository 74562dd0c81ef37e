import { LoginAudit } from '@lintel/audit';
import { afresh, Changes } from '@lintel/changes';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { IdentityDriver } from '../drivers/identity.driver';
import { USER } from '../users/user.events';
import { UserReader } from '../users/user.reader';
import { assertMayChoose, NewPasswords, storePassword } from './new-passwords';
import { PasswordLogin } from './password-login';
import { PASSWORD } from './password.events';

/** A user's own change. The old password is the only proof, and may be expired. */
export class ChangePassword extends Command<void> {
  constructor(
    readonly userId: string,
    readonly originalPassword: string,
    readonly password: string,
  ) {
    super();
  }
}

@CommandHandler(ChangePassword)
export class ChangePasswordHandler implements ICommandHandler<ChangePassword> {
  constructor(
    private readonly changes: Changes,
    private readonly driver: IdentityDriver,
    private readonly users: UserReader,
    private readonly login: PasswordLogin,
    private readonly passwords: NewPasswords,
    private readonly audit: LoginAudit,
  ) {}

  async execute({ userId, originalPassword, password }: ChangePassword): Promise<void> {
    const proof = await this.audit.attempt(['password'], () =>
      afresh(async () => this.login.prove(await this.users.find(userId), originalPassword)),
    );
    const pending = await this.passwords.chosen(proof.user, password, originalPassword);
    await this.changes.commit(async (change) => {
      const before = await proof.confirm();
      assertMayChoose(before);
      await storePassword(pending, before);
      await change.updated(USER, before, await this.users.get(userId));
      await change.created(PASSWORD, { userId });
    });
    await this.driver.users.markActive(userId);
  }
}

import { MfaStanding, needsFreshProof, ResetMfa } from '@lintel/auth';
import { assertOwnLogin } from '@lintel/delegation';
import { RevokeUserTokens } from '@lintel/token';
import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { UserResource } from '../identity/user.resource';
import { route, Routes } from '../routing/route';

const USER_PATH = '/v3/OS-LINTEL/users/{user_id}';

@Injectable()
export class UserMfaRoutes extends Routes {
  readonly routes = [
    route({
      method: 'GET',
      path: `${USER_PATH}/mfa`,
      relation: 'OS-LINTEL/user_mfa',
      rule: 'identity:get_user_mfa',
      reply: 'user_mfa',
      records: { user: this.user.inPath() },
      handle: async ({ records }) => {
        const { enrolled, recoveryCodesLeft, required } = await this.standing.status(records.user);
        return { mfa: { enrolled, recovery_codes_left: recoveryCodesLeft, required } };
      },
    }),
    route({
      method: 'DELETE',
      path: `${USER_PATH}/mfa`,
      rule: 'identity:reset_user_mfa',
      records: { user: this.user.inPath() },
      handle: ({ caller, records }) => {
        assertOwnLogin(caller, 'reset a second factor');
        if (caller.userId === records.user.id) throw needsFreshProof();
        return this.commands.execute(new ResetMfa(records.user.id));
      },
    }),
    route({
      method: 'DELETE',
      path: `${USER_PATH}/tokens`,
      relation: 'OS-LINTEL/user_tokens',
      rule: 'identity:revoke_user_tokens',
      records: { user: this.user.inPath() },
      handle: ({ caller, records }) => {
        assertOwnLogin(caller, 'end all of a user’s tokens');
        return this.commands.execute(new RevokeUserTokens(records.user.id));
      },
    }),
  ];

  constructor(
    private readonly commands: CommandBus,
    private readonly user: UserResource,
    private readonly standing: MfaStanding,
  ) {
    super();
  }
}

import { explaining, path, send } from './http';
import type { Session } from './session';

interface PasswordRules {
  readonly config: { readonly security_compliance: { readonly password_regex_description?: string | null } };
}

/** Ends all the user's tokens. */
export async function changePassword(userId: string, current: string, password: string): Promise<void> {
  const body = { user: { original_password: current, password } };
  await send('POST', path`/users/${userId}/password`, { body }).catch(
    explaining(401, 'The current password is not right, or the account is locked.'),
  );
}

/** Only the default domain shows the rule. If that has another id than `default`, it may be the user's own. */
export async function passwordRule(session: Session): Promise<string | undefined> {
  const read = async (domainId: string): Promise<string | undefined> => {
    const { body } = await session.send<PasswordRules>('GET', path`/domains/${domainId}/config/security_compliance`);
    return body.config.security_compliance.password_regex_description ?? undefined;
  };
  return read('default').catch(() => read(session.user.domain.id));
}

import { explaining, isRefusal, path, send } from './http';
import { issuedToken } from './login';
import type { Named, Session } from './session';

export interface Credential extends Named {
  readonly description: string | null;
  readonly project_id: string;
  readonly expires_at: string | null;
  readonly roles: readonly Named[];
}

export interface NewCredential extends Credential {
  readonly secret: string;
}

export interface CredentialDraft {
  readonly name: string;
  readonly description: string | null;
  readonly expires_at: string | null;
  readonly roles: readonly { readonly id: string }[];
}

/** What the user has in one project. A credential belongs to the project of the token that creates it. */
export interface ProjectAccess {
  readonly token: string;
  readonly roles: readonly Named[];
  readonly regions: readonly string[];
}

interface ScopedToken {
  readonly roles: readonly Named[];
  readonly catalog?: readonly { readonly endpoints: readonly { readonly region_id?: string | null }[] }[];
}

export async function listProjects(session: Session): Promise<Named[]> {
  const projects = await session.list<Named & { enabled: boolean }>('/auth/projects', 'projects');
  return byName(projects.filter(({ enabled }) => enabled));
}

export async function listCredentials(session: Session): Promise<Credential[]> {
  return byName(await session.list<Credential>(credentialsPath(session), 'application_credentials'));
}

export async function enterProject(session: Session, id: string): Promise<ProjectAccess> {
  const body = { auth: { identity: { methods: ['token'], token: { id: session.token } }, scope: { project: { id } } } };
  const answer = await send<{ token: ScopedToken }>('POST', '/auth/tokens', { body }).catch(async (error: unknown) => {
    if (!isRefusal(error, 401, 404)) throw error;
    // An ended session is refused in the same way. A call with the token tells the two apart.
    await listProjects(session);
    throw new Error('You no longer have access to this project.');
  });
  const { roles, catalog = [] } = answer.body.token;
  const regions = catalog.flatMap(({ endpoints }) => endpoints.flatMap(({ region_id }) => region_id ?? []));
  return { token: issuedToken(answer), roles: byName(roles), regions: [...new Set(regions)] };
}

export async function createCredential(
  session: Session,
  { token }: ProjectAccess,
  draft: CredentialDraft,
): Promise<NewCredential> {
  const request = { headers: { 'x-auth-token': token }, body: { application_credential: draft } };
  const { body } = await send<{ application_credential: NewCredential }>(
    'POST',
    credentialsPath(session),
    request,
  ).catch(explaining(409, 'You already have a credential with this name.'));
  return body.application_credential;
}

/** One that is already gone counts as revoked. */
export async function revokeCredential(session: Session, { id }: Credential): Promise<void> {
  await session.send('DELETE', credentialsPath(session) + path`/${id}`).catch((error: unknown) => {
    if (!isRefusal(error, 404)) throw error;
  });
}

function credentialsPath({ user }: Session): string {
  return path`/users/${user.id}/application_credentials`;
}

function byName<Item extends Named>(items: readonly Item[]): Item[] {
  return [...items].sort((one, other) => one.name.localeCompare(other.name));
}

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { createCredential, enterProject, listProjects } from '../api/credentials';
import type { Named, Session } from '../api/session';
import { goTo, type SignedIn } from '../navigation';
import { Checkbox, Field, Select } from '../ui/fields';
import { Form, type Values } from '../ui/form';
import { useLoad } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Screen } from '../ui/screen';
import { type Created, CredentialSecret } from './credential-secret';
import { chosenExpiry, ExpiryFields } from './expiry';

export function CreateCredential({ session }: SignedIn): VNode {
  const loading = useLoad(() => listProjects(session));
  const [created, setCreated] = useState<Created>();
  if (created) return <CredentialSecret {...created} />;

  return (
    <Screen title="New application credential" lead="It acts as you in one project, with the roles that you give it.">
      <Loaded from={loading}>
        {(projects) =>
          projects.length > 0 ? (
            <CredentialForm session={session} projects={projects} onCreated={setCreated} />
          ) : (
            <Notice tone="warning">You are not in any project yet. Ask your administrator to add you to one.</Notice>
          )
        }
      </Loaded>
    </Screen>
  );
}

interface Props {
  readonly session: Session;
  readonly projects: readonly Named[];
  readonly onCreated: (created: Created) => void;
}

function CredentialForm({ session, projects, onCreated }: Props): VNode {
  const [projectId, setProjectId] = useState(projects[0]?.id ?? '');
  const offered = useLoad(async () => (await enterProject(session, projectId)).roles, projectId);

  async function create(values: Values): Promise<void> {
    const roles = (offered.value ?? [])
      .filter(({ id }) => values.getAll('role').includes(id))
      .map(({ id }) => ({ id }));
    // To the API, no roles means all of them.
    if (roles.length === 0) throw new Error('Choose at least one role.');
    if (!values.trimmed('name')) throw new Error('Give the credential a name.');
    const access = await enterProject(session, projectId);
    const credential = await createCredential(session, access, {
      name: values.trimmed('name'),
      description: values.trimmed('description') || null,
      expires_at: chosenExpiry(values),
      roles,
    });
    onCreated({ credential, regions: access.regions });
  }

  return (
    <Form submit="Create credential" onSubmit={create} onCancel={() => goTo('credentials')}>
      <Field label="Name" name="name" maxLength={255} />
      <Field label="Description" name="description" optional />
      <Select
        label="Project"
        name="project"
        options={projectOptions(projects)}
        value={projectId}
        onChange={setProjectId}
      />
      <fieldset>
        <legend>Roles</legend>
        <Loaded from={offered}>
          {(roles) => (
            <div class="choices">
              {roles.map(({ id, name }) => (
                <Checkbox key={id} name="role" value={id} label={name} defaultChecked={roles.length === 1} />
              ))}
            </div>
          )}
        </Loaded>
        <p class="hint">Give it no more than it needs. A role brings those that it implies.</p>
      </fieldset>
      <ExpiryFields />
    </Form>
  );
}

/** Projects of different domains can share a name. */
function projectOptions(projects: readonly Named[]): [string, string][] {
  return projects.map(({ id, name }, index) => {
    const isShared = projects[index - 1]?.name === name || projects[index + 1]?.name === name;
    return [id, isShared ? `${name} (${id})` : name];
  });
}

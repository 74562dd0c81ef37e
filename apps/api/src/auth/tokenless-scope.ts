import type { RequestedScope } from '@lintel/auth';
import { InvalidInput } from '@lintel/core';
import { headerText } from '../http/header-text';
import { header, type Incoming } from '../routing/call';

/** The scope of a request that has a certificate in place of a token. A project comes before a domain, an id before a name. */
export function tokenlessScope(request: Incoming): RequestedScope {
  const project = reference(request, 'x-project');
  if (project?.name !== undefined) {
    const domain = reference(request, 'x-project-domain');
    if (!domain) throw new InvalidInput('X-Project-Name needs X-Project-Domain-Id or X-Project-Domain-Name.');
    return { project: { ...project, domain } };
  }
  if (project) return { project };
  const domain = reference(request, 'x-domain');
  if (domain) return { domain };
  throw new InvalidInput('A request without a token needs X-Project-Id, X-Project-Name, X-Domain-Id or X-Domain-Name.');
}

function reference(
  request: Incoming,
  prefix: 'x-project' | 'x-project-domain' | 'x-domain',
): { id?: string; name?: string } | undefined {
  const [id, name] = [header(request, `${prefix}-id` as const), header(request, `${prefix}-name` as const)];
  if (id) return { id };
  return name ? { name: headerText(name) } : undefined;
}

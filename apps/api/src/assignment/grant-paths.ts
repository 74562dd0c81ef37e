import type { Actor, Grant, Target } from '@lintel/assignment';

/** The path of an actor's roles on a target or, given a role, of one grant. Ids go in as they are. */
export function grantPath({ actor, target, inherited }: Omit<Grant, 'roleId'>, roleId?: string): string {
  const path = `${partyPath(target)}${partyPath(actor)}/roles${roleId === undefined ? '' : `/${roleId}`}`;
  return inherited ? `/v3/OS-INHERIT${path}/inherited_to_projects` : `/v3${path}`;
}

function partyPath({ kind, id }: Actor | Target): string {
  return kind === 'system' ? '/system' : `/${kind}s/${id}`;
}

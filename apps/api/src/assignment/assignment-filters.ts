import { type Actor, type AssignmentQuery, SYSTEM, type Target } from '@lintel/assignment';
import { InvalidInput } from '@lintel/core';
import type { Query } from '../http/query';

export const PROJECT_FILTER = 'scope.project.id';

export const ASSIGNMENT_PARAMETERS = {
  'user.id': 'Only this user’s.',
  'group.id': 'Only this group’s.',
  'role.id': 'Only those of this role.',
  [PROJECT_FILTER]: 'Only those on this project.',
  'scope.domain.id': 'Only those on this domain.',
  'scope.system': 'With `all`, only those on the system.',
  'scope.OS-INHERIT:inherited_to': 'With `projects`, only inherited ones.',
  effective: 'Show what users come to have through groups, inheritance and implied roles.',
  include_names: 'Show names beside the ids.',
  include_subtree: 'Also those on the projects below the named one.',
};

/** Reads the query of `/v3/role_assignments`. */
export function assignmentQuery(query: Query): AssignmentQuery {
  const actor = actorIn(query);
  const target = targetIn(query);
  const inheritedTo = query.text('scope.OS-INHERIT:inherited_to');
  const inherited = inheritedTo === undefined ? undefined : inheritedTo === 'projects';
  const subtree = query.switchedOn('include_subtree');
  const effective = query.switchedOn('effective');

  if (subtree && target?.kind !== 'project') {
    throw new InvalidInput(`${PROJECT_FILTER} must be specified if include_subtree is also specified.`);
  }
  if (effective && actor?.kind === 'group') {
    throw new InvalidInput('Combining effective and group filter will always result in an empty list.');
  }
  if (effective && inherited && target?.kind === 'domain') {
    throw new InvalidInput('Combining effective, domain and inherited filters will always result in an empty list.');
  }
  return { actor, target, subtree, roleId: filter(query, 'role.id'), inherited, effective };
}

function actorIn(query: Query): Actor | undefined {
  const actors = (['user', 'group'] as const).flatMap((kind) => named(kind, filter(query, `${kind}.id`)));
  if (actors.length > 1) throw new InvalidInput('Specify a user or group, not both.');
  return actors[0];
}

function targetIn(query: Query): Target | undefined {
  const targets = [
    ...(query.text('scope.system') ? [SYSTEM] : []),
    ...named('domain', filter(query, 'scope.domain.id')),
    ...named('project', filter(query, PROJECT_FILTER)),
  ];
  if (targets.length > 1) throw new InvalidInput(`Specify ${targets.map(({ kind }) => kind).join(' or ')}, not both.`);
  return targets[0];
}

function named<Kind extends string>(kind: Kind, id: string | undefined): { kind: Kind; id: string }[] {
  return id === undefined ? [] : [{ kind, id }];
}

/** An empty filter is no filter. */
function filter(query: Query, key: string): string | undefined {
  return query.text(key) || undefined;
}

import { type Database, Rows, type Table } from '@lintel/sql';
import { type Grant, type GrantQuery, matcherOf, type Target } from '../../grants/grant';
import type { GrantStore } from '../assignment.driver';
import { ACTOR_KINDS, type GrantRow, grantOf, rowOf, SYSTEM_ASSIGNMENTS, typeOf } from './grant.tables';

export class SqlGrantStore implements GrantStore {
  private readonly onResources = new Rows(this.database, this.table);
  private readonly onSystem = new Rows(this.database, SYSTEM_ASSIGNMENTS);

  constructor(
    private readonly database: Database,
    private readonly table: Table<GrantRow>,
  ) {}

  async list(query: GrantQuery): Promise<Grant[]> {
    const { targets } = query;
    const resources = targets?.filter(({ kind }) => kind !== 'system');
    const wantsSystem = targets?.some(({ kind }) => kind === 'system') ?? true;
    const rows = [
      ...(await select(this.onResources, ['project', 'domain'], { ...query, targets: resources })),
      ...(wantsSystem ? await select(this.onSystem, ['system'], { ...query, targets: undefined }) : []),
    ];
    // The statements pair any id with any kind, and MariaDB also matches another spelling.
    return rows.map(grantOf).filter(matcherOf(query));
  }

  insert(grant: Grant): Promise<void> {
    return this.rowsFor(grant).insert([rowOf(grant)]);
  }

  async remove(grant: Grant): Promise<void> {
    await this.rowsFor(grant).delete(rowOf(grant));
  }

  private rowsFor({ target }: Grant): Rows<GrantRow> {
    return target.kind === 'system' ? this.onSystem : this.onResources;
  }
}

async function select(rows: Rows<GrantRow>, kinds: readonly Target['kind'][], query: GrantQuery): Promise<GrantRow[]> {
  const { actors, targets, roleId, inherited } = query;
  if (targets?.length === 0) return [];
  // The primary key begins with the type, so naming every type lets a search by actor use it.
  const type = ACTOR_KINDS.flatMap((actor) => kinds.map((target) => typeOf(actor, target)));
  return rows.select({
    ...(actors && { type, actorId: actors.map(({ id }) => id) }),
    ...(targets && { targetId: targets.map(({ id }) => id) }),
    ...(roleId !== undefined && { roleId }),
    ...(inherited !== undefined && { inherited }),
  });
}

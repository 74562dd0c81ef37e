import type { Filter, ListQuery, RecordStore } from '@lintel/core';
import { allOf, type Database, Rows, sql, SqlStore } from '@lintel/sql';
import type { Limit } from '../../limits/limit';
import type { RegisteredLimit } from '../../registered-limits/registered-limit';
import { type LimitRow, LIMITS, REGISTERED_LIMITS } from './limit.tables';

/** A limit's resource is kept with its registered limit alone. A row that has none limits nothing, and is not shown. */
export class SqlLimitStore implements RecordStore<Limit> {
  private readonly limits = new SqlStore(this.database, LIMITS);
  private readonly registered = new Rows(this.database, REGISTERED_LIMITS);

  constructor(private readonly database: Database) {}

  async find(id: string): Promise<Limit | undefined> {
    const row = await this.limits.find(id);
    return row && (await this.completed([row]))[0];
  }

  async list({ filters = [], ...page }: ListQuery<Limit>): Promise<Limit[]> {
    const { own, resource = [] } = Object.groupBy(filters, ({ field }) =>
      field in LIMITS.columns ? 'own' : 'resource',
    );
    const conditions = resource.map((filter) => this.registered.condition(filter as Filter<RegisteredLimit>));
    const ids = sql`SELECT ${REGISTERED_LIMITS.column('id')} FROM ${REGISTERED_LIMITS.identifier} WHERE ${allOf(conditions)}`;
    const query = { ...page, filters: own } as ListQuery<LimitRow>;
    return this.completed(await this.limits.list(query, sql`${LIMITS.column('registeredLimitId')} IN (${ids})`));
  }

  insert(limit: Limit): Promise<void> {
    return this.limits.insert(limit);
  }

  replace(limit: Limit): Promise<void> {
    return this.limits.replace(limit);
  }

  remove(id: string): Promise<void> {
    return this.limits.remove(id);
  }

  private async completed(rows: readonly LimitRow[]): Promise<Limit[]> {
    if (rows.length === 0) return [];
    const registered = await this.registered.select({ id: [...new Set(rows.map((row) => row.registeredLimitId))] });
    const resources = new Map(
      registered.map(({ id, serviceId, regionId, resourceName }) => [id, { serviceId, regionId, resourceName }]),
    );
    return rows.flatMap((row) => {
      const resource = resources.get(row.registeredLimitId);
      return resource ? { ...row, ...resource } : [];
    });
  }
}

import { type Database, type Engine, type Fragment, identifier, sql } from '@lintel/sql';

export type Queryable = Pick<Database, 'dialect' | 'query'>;

interface Catalog {
  readonly tables: Fragment;
  columns(table: string): Fragment;
  indexes(table: string): Fragment;
}

function standardCatalog(schema: Fragment): Omit<Catalog, 'indexes'> {
  return {
    tables: sql`SELECT table_name AS name FROM information_schema.tables WHERE table_schema = ${schema}`,
    columns: (table) => sql`SELECT column_name AS name FROM information_schema.columns
      WHERE table_schema = ${schema} AND table_name = ${table}`,
  };
}

const CATALOGS: Readonly<Record<Engine, Catalog>> = {
  sqlite: {
    tables: sql`SELECT name FROM sqlite_master WHERE type = 'table'`,
    columns: (table) => sql`SELECT name FROM pragma_table_info(${table})`,
    indexes: (table) => sql`SELECT name FROM pragma_index_list(${table})`,
  },
  postgres: {
    ...standardCatalog(sql`current_schema()`),
    indexes: (table) =>
      sql`SELECT indexname AS name FROM pg_indexes WHERE schemaname = current_schema() AND tablename = ${table}`,
  },
  mariadb: {
    ...standardCatalog(sql`DATABASE()`),
    indexes: (table) => sql`SELECT index_name AS name FROM information_schema.statistics
      WHERE table_schema = DATABASE() AND table_name = ${table}`,
  },
};

/** Tells what a database holds, and changes nothing. */
export class SchemaReader {
  private readonly catalog: Catalog;

  constructor(readonly database: Queryable) {
    this.catalog = CATALOGS[database.dialect.engine];
  }

  tables(): Promise<string[]> {
    return this.names(this.catalog.tables);
  }

  columns(table: string): Promise<string[]> {
    return this.names(this.catalog.columns(table));
  }

  indexes(table: string): Promise<string[]> {
    return this.names(this.catalog.indexes(table));
  }

  /** Every value in a column; none if the table is missing. */
  async values(table: string, column: string): Promise<string[]> {
    if (!(await this.tables()).includes(table)) return [];
    return this.names(sql`SELECT ${identifier(column)} AS name FROM ${identifier(table)}`);
  }

  private async names(query: Fragment): Promise<string[]> {
    return (await this.database.query(query)).map(({ name }) => String(name));
  }
}

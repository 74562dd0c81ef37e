import { type Fragment, identifier, joined, raw, sql, type SqlValue } from '@lintel/sql';
import { SchemaReader } from './schema-reader';
import { columnDdl, tableDdl } from './table-ddl';
import type { ColumnType, DefaultValue, TableDefinition } from './table-definition';

/** Each change is skipped if it is already there, so a migration that was killed halfway can run again. */
export class SchemaEditor extends SchemaReader {
  async createTables(tables: readonly TableDefinition[]): Promise<void> {
    const existing = await this.tables();
    for (const table of tables.filter(({ name }) => !existing.includes(name))) {
      for (const text of tableDdl(this.database.dialect.engine, table)) await this.database.query(raw(text));
    }
  }

  async addColumn(table: string, name: string, type: ColumnType, fallback?: DefaultValue): Promise<void> {
    if ((await this.columns(table)).includes(name)) return;
    const column = raw(columnDdl(this.database.dialect.engine, name, type, fallback));
    await this.database.query(sql`ALTER TABLE ${identifier(table)} ADD COLUMN ${column}`);
  }

  async createIndex(table: string, name: string, keys: readonly Fragment[]): Promise<void> {
    if ((await this.indexes(table)).includes(name)) return;
    await this.database.query(sql`CREATE INDEX ${identifier(name)} ON ${identifier(table)} (${joined(keys)})`);
  }

  /** Gives an empty table its first rows, all at once. */
  async seed(table: string, rows: readonly Readonly<Record<string, SqlValue>>[]): Promise<void> {
    if ((await this.database.query(sql`SELECT 1 FROM ${identifier(table)} LIMIT 1`)).length > 0) return;
    const columns = Object.keys(rows[0] ?? {});
    const tuples = rows.map((row) => sql`(${joined(columns.map((column) => row[column] ?? null))})`);
    await this.database.query(
      sql`INSERT INTO ${identifier(table)} (${joined(columns.map(identifier))}) VALUES ${joined(tuples)}`,
    );
  }
}

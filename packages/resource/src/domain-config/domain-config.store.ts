import { columns, Database, Rows, Table } from '@lintel/sql';
import { Injectable } from '@nestjs/common';
import type { DomainConfig, DomainSetting } from './domain-config';

type SettingRow = Omit<DomainSetting, 'sensitive'> & { readonly domainId: string };

const SETTING_COLUMNS = { domainId: columns.text, group: columns.text, option: columns.text, value: columns.json() };

/** Keystone notes here the one domain that uses the SQL driver. */
const REGISTER = new Table<{ readonly domainId: string }>('config_register', { domainId: columns.text });

/** Always in SQL: it says how to reach the directories. */
@Injectable()
export class DomainConfigStore {
  private readonly tables = [
    { sensitive: false, rows: new Rows(this.database, new Table<SettingRow>('whitelisted_config', SETTING_COLUMNS)) },
    { sensitive: true, rows: new Rows(this.database, new Table<SettingRow>('sensitive_config', SETTING_COLUMNS)) },
  ];

  constructor(private readonly database: Database) {}

  async read(domainId: string): Promise<DomainConfig> {
    const settings: DomainSetting[] = [];
    for (const { sensitive, rows } of this.tables) {
      for (const { group, option, value } of await rows.select({ domainId }))
        settings.push({ group, option, value, sensitive });
    }
    return { domainId, settings };
  }

  async write({ domainId, settings }: DomainConfig): Promise<void> {
    for (const { sensitive, rows } of this.tables) {
      await rows.delete({ domainId });
      await rows.insert(
        settings.filter((setting) => setting.sensitive === sensitive).map((setting) => ({ ...setting, domainId })),
      );
    }
  }

  async forget(domainId: string): Promise<void> {
    await this.write({ domainId, settings: [] });
    await new Rows(this.database, REGISTER).delete({ domainId });
  }
}

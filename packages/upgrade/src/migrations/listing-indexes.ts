import { identifier } from '@lintel/sql';
import type { Migration } from '../migration';

const FOUND_BY_NAME = ['project', 'local_user', 'nonlocal_user', 'group', 'role'];
const PAGED_WITHIN_A_DOMAIN = ['project', 'user', 'group'];
const PAGED = [
  ...PAGED_WITHIN_A_DOMAIN,
  ...['role', 'region', 'service', 'endpoint', 'endpoint_group', 'policy', 'limit', 'registered_limit'],
  ...['credential', 'trust', 'consumer', 'identity_provider', 'mapping', 'service_provider'],
];

/** None is unique: a database from Keystone may hold names that differ only by case. */
export const listingIndexes: Migration = {
  name: 'ListingIndexes1797800000003',
  async up(schema) {
    const { dialect } = schema.database;
    const [id, domain] = [identifier('id'), identifier('domain_id')];
    for (const table of FOUND_BY_NAME) {
      for (const { suffix, keys, where } of dialect.nameIndexes(identifier('name'))) {
        await schema.createIndex(table, `lintel_${table}_${suffix}`, [keys, domain], where);
      }
    }
    // MariaDB's own keys are already in the order of a page.
    const order = dialect.engine === 'mariadb' ? [id] : [dialect.ordered(id), id];
    for (const table of dialect.engine === 'mariadb' ? [] : PAGED) {
      await schema.createIndex(table, `lintel_${table}_order`, order);
    }
    for (const table of PAGED_WITHIN_A_DOMAIN) {
      // MariaDB has one on users, and would drop it for ours if a foreign key of an earlier release made it.
      if (dialect.engine === 'mariadb' && table === 'user') continue;
      await schema.createIndex(table, `lintel_${table}_domain_order`, [domain, ...order]);
    }
  },
};

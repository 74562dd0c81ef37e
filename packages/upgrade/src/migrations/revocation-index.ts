import { identifier, sql } from '@lintel/sql';
import type { Migration } from '../migration';

/** Finds the events that name one thing and nothing before it, and the audit ids that share a prefix. */
export const revocationIndex: Migration = {
  name: 'RevocationIndex1797800000020',
  async up(schema) {
    const auditId = schema.database.dialect.engine === 'postgres' ? sql`"audit_id" COLLATE "C"` : sql`"audit_id"`;
    const others = ['user_id', 'project_id', 'trust_id', 'consumer_id', 'domain_id'].map(identifier);
    await schema.createIndex('revocation_event', 'lintel_revocation_event_filing', [auditId, ...others]);
  },
};

import { columns, Database, SqlStore, Table } from '@lintel/sql';
import { Injectable } from '@nestjs/common';
import type { PolicyAssociation } from '../../policies/policy-association';
import type { StoredPolicy } from '../../policies/stored-policy';
import type { StoredPolicyDriver } from '../stored-policy.driver';

const POLICIES = new Table<StoredPolicy>('policy', {
  id: columns.text,
  type: columns.name,
  blob: columns.json(),
  extra: columns.extra,
});

const ASSOCIATIONS = new Table<PolicyAssociation>('policy_association', {
  id: columns.text,
  policyId: columns.text,
  endpointId: columns.nullable(columns.text),
  serviceId: columns.nullable(columns.text),
  regionId: columns.nullable(columns.name),
});

@Injectable()
export class SqlStoredPolicyDriver implements StoredPolicyDriver {
  readonly policies = new SqlStore(this.database, POLICIES);
  readonly associations = new SqlStore(this.database, ASSOCIATIONS);

  constructor(private readonly database: Database) {}
}

import { RecordKind } from '@lintel/changes';
import type { PolicyAssociation } from './policy-association';
import type { StoredPolicy } from './stored-policy';

export const STORED_POLICY = new RecordKind<StoredPolicy>('policy', { id: ({ id }) => id });

export const POLICY_ASSOCIATION = new RecordKind<PolicyAssociation>('policy_association', { id: ({ id }) => id });

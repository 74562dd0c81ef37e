import { RecordKind } from '@lintel/changes';
import type { AccessRule } from './access-rule';
import type { ApplicationCredential } from './application-credential';

export const APPLICATION_CREDENTIAL = new RecordKind<ApplicationCredential>('application_credential', {
  id: ({ id }) => id,
});

export const ACCESS_RULE = new RecordKind<AccessRule>('access_rule', { id: ({ id }) => id });

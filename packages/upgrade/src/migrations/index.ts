import type { Migration } from '../migration';
import { adminProject } from './admin-project';
import { auditTables } from './audit-tables';
import { catalogIndexes } from './catalog-indexes';
import { changeLog } from './change-log';
import { credentialIndexes } from './credential-indexes';
import { driverTables } from './driver-tables';
import { directoryExtras } from './directory-extras';
import { grantIndexes } from './grant-indexes';
import { identityIndexes } from './identity-indexes';
import { jobTables } from './job-tables';
import { keystoneSchema } from './keystone-schema';
import { listingIndexes } from './listing-indexes';
import { mfaTables } from './mfa-tables';
import { nodes } from './nodes';
import { providerLogins } from './provider-logins';
import { revocationIndex } from './revocation-index';
import { federatedLogins } from './federated-logins';
import { scaleIndexes } from './scale-indexes';
import { storedKeys } from './stored-keys';

export const MIGRATIONS: readonly Migration[] = [
  changeLog,
  keystoneSchema,
  listingIndexes,
  nodes,
  grantIndexes,
  revocationIndex,
  catalogIndexes,
  identityIndexes,
  driverTables,
  directoryExtras,
  adminProject,
  mfaTables,
  federatedLogins,
  providerLogins,
  credentialIndexes,
  jobTables,
  storedKeys,
  scaleIndexes,
  auditTables,
];

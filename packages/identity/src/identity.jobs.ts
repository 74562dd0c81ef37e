import type { Provider } from '@nestjs/common';
import { PurgeMembershipsJob } from './federated/purge-memberships.job';
import { DirectoryRoll } from './sync/directory-roll';
import { DomainSync } from './sync/domain-sync';
import { SyncDirectoryJob } from './sync/sync-directory.job';
import { VanishedEntries } from './sync/vanished-entries';
import { DisableInactiveUsersJob } from './users/disable-inactive-users.job';

export const identityJobs: Provider[] = [
  DirectoryRoll,
  DisableInactiveUsersJob,
  DomainSync,
  PurgeMembershipsJob,
  SyncDirectoryJob,
  VanishedEntries,
];

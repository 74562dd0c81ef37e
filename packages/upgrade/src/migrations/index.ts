import type { Migration } from '../migration';
import { changeLog } from './change-log';
import { grantIndexes } from './grant-indexes';
import { keystoneSchema } from './keystone-schema';
import { listingIndexes } from './listing-indexes';

export const MIGRATIONS: readonly Migration[] = [changeLog, keystoneSchema, listingIndexes, grantIndexes];

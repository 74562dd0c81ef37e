import { Schema } from '@lintel/upgrade';
import type { INestApplicationContext } from '@nestjs/common';
import { storageRoot, withApplication } from '../application';
import { manage } from '../manage';
import type { Site } from '../site';
import { migrationRoot } from '../upgrade/migration-root';

/** Like `manage`, but also in mid-migration, whose own run an operator must be able to follow and to stop. */
export async function manageRuns<T>(
  site: Site,
  work: (application: INestApplicationContext) => Promise<T>,
): Promise<T> {
  const { configuration } = site;
  const { next } = await withApplication(storageRoot(configuration), (application) => application.get(Schema).state());
  if (next !== 'migrate') return manage(site, work);
  console.error('Until the schema is migrated, the jobs that read records are left out.');
  return withApplication(migrationRoot(configuration), work);
}

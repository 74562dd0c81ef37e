import { StillInUse } from '@lintel/upgrade';
import { allKeys } from '../keys/key-sets';
import { setUpKeys } from '../keys/set-up-keys';
import { syncSchema } from '../schema';
import type { Site } from '../site';

/** Adds what is missing of an embedded server's schema and keys. */
export async function prepareFolder(site: Site): Promise<void> {
  const sets = allKeys(site.configuration);
  await syncSchema(site).catch((error: unknown) => {
    // This release can serve as it is, and a later start contracts.
    if (!(error instanceof StillInUse)) throw error;
  });
  await setUpKeys(site, sets);
}

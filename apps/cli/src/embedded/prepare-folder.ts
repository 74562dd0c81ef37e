import { Randomness } from '@lintel/core';
import { StillInUse } from '@lintel/upgrade';
import { credentialRepository, fernetRepositories } from '../keys/repositories';
import { syncSchema } from '../schema';
import type { Site } from '../site';

/** Adds what is missing of an embedded server's schema and keys. */
export async function prepareFolder(site: Site): Promise<void> {
  const repositories = [
    ...fernetRepositories(site.configuration).map(({ repository }) => repository),
    credentialRepository(site.configuration),
  ];
  await syncSchema(site).catch((error: unknown) => {
    // This release can serve as it is, and a later start contracts.
    if (!(error instanceof StillInUse)) throw error;
  });
  for (const repository of repositories) repository.setUp(new Randomness());
}

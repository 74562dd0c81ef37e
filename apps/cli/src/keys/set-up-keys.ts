import { Randomness, SetupError } from '@lintel/core';
import { FolderKeyStore, type KeyOwner, type KeySet, type KeyStore } from '@lintel/keys';
import type { Site } from '../site';
import { withKeyStore } from './with-key-store';

/** Creates what is missing, and says what it did. */
export function setUpKeys(site: Site, sets: readonly KeySet[], owner: KeyOwner = {}): Promise<string[]> {
  return withKeyStore(site, async (store) => {
    const lines: string[] = [];
    for (const set of sets) {
      if (store.storage === 'database') await assertNothingToImport(store, set);
      else if (site.dataFolder?.holds(set.directory)) site.dataFolder.create();
      const place = store.placeOf(set);
      lines.push((await store.setUp(set, owner)) ? `Created keys in ${place}` : `${place} already has keys`);
    }
    return lines;
  });
}

async function assertNothingToImport(database: KeyStore, set: KeySet): Promise<void> {
  if ((await database.read(set)).length > 0 || !new FolderKeyStore(new Randomness()).source(set).hasKeys()) return;
  throw new SetupError(
    `${set.directory} has keys, and new ones would open nothing that those made. Run "lintel keys import".`,
  );
}

import { ChangesModule, Sharing } from '@lintel/changes';
import { Randomness } from '@lintel/core';
import { FolderKeyStore, KeyOptions, KeysModule, KeyStore } from '@lintel/keys';
import { storageRoot, withApplication } from '../application';
import { requireCurrentSchema } from '../schema';
import type { Site } from '../site';
import { STORED_KEYS } from './key.gaps';

/** Keys in files need no database, as in Keystone. */
export async function withKeyStore<T>({ configuration }: Site, work: (store: KeyStore) => Promise<T>): Promise<T> {
  if (new KeyOptions(configuration).storage === 'files') return work(new FolderKeyStore(new Randomness()));
  await requireCurrentSchema(configuration);
  return withApplication(storageRoot(configuration, { imports: [ChangesModule, KeysModule] }), async (application) => {
    await application.get(Sharing).refuse(STORED_KEYS);
    return work(application.get(KeyStore));
  });
}

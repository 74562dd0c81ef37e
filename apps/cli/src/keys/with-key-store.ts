import { Randomness } from '@lintel/core';
import { FolderKeyStore, KeyOptions, KeysModule, KeyStore } from '@lintel/keys';
import { storageRoot, withApplication } from '../application';
import { requireCurrentSchema } from '../schema';
import type { Site } from '../site';

/** Keys in files need no database, as in Keystone. */
export async function withKeyStore<T>({ configuration }: Site, work: (store: KeyStore) => Promise<T>): Promise<T> {
  if (new KeyOptions(configuration).storage === 'files') return work(new FolderKeyStore(new Randomness()));
  await requireCurrentSchema(configuration);
  return withApplication(storageRoot(configuration, { imports: [KeysModule] }), (application) =>
    work(application.get(KeyStore)),
  );
}

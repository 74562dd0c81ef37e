import type { Configuration } from '@lintel/config';
import { Schema } from '@lintel/upgrade';
import { storageRoot, withApplication } from './application';
import type { Site } from './site';

/** Names the migrations that it ran. */
export function syncSchema({ configuration, dataFolder }: Site): Promise<string[]> {
  dataFolder?.createDatabaseFile();
  return withApplication(storageRoot(configuration), (application) => application.get(Schema).sync());
}

export function requireCurrentSchema(configuration: Configuration): Promise<void> {
  return withApplication(storageRoot(configuration), (application) => application.get(Schema).assertCurrent());
}

import { mkdtempDisposableSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { INestApplicationContext } from '@nestjs/common';
import { wholeRoot, withApplication } from './application';
import { DataFolder } from './embedded/data-folder';
import { credentialKeys, expiringKeys } from './keys/key-sets';
import { setUpKeys } from './keys/set-up-keys';
import { syncSchema } from './schema';

/** For reading what the packages declare: every option has its default, and no site is touched. */
export async function withDefaultApplication<T>(
  work: (application: INestApplicationContext) => Promise<T>,
): Promise<T> {
  using scratch = mkdtempDisposableSync(join(tmpdir(), 'lintel-'));
  const dataFolder = new DataFolder(scratch.path);
  const configuration = dataFolder.defaults();
  await syncSchema({ configuration, dataFolder });
  await setUpKeys({ configuration, dataFolder }, [...expiringKeys(configuration), credentialKeys(configuration)]);
  return await withApplication(wholeRoot(configuration), work);
}

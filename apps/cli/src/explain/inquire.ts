import { ChangeFeed } from '@lintel/changes';
import type { INestApplicationContext } from '@nestjs/common';
import type { GlobalFlags } from '../commands/command';
import { manage } from '../manage';
import { managedSite } from '../site';

/** Passes the barrier first, as a request does: until then, the database counts as shared with Keystone. */
export function inquire<T>(
  globals: GlobalFlags,
  ask: (application: INestApplicationContext) => Promise<T>,
): Promise<T> {
  return manage(managedSite(globals), async (application) => {
    await application.get(ChangeFeed).catchUp();
    return ask(application);
  });
}

import { AsyncLocalStorage } from 'node:async_hooks';

/** Whether a command, in any of its attempts, has written where a rollback does not reach. */
export const outsideWrites = new AsyncLocalStorage<{ begun: boolean }>();

/**
 * Call it within a command, just before a write to a store that has no part in the transaction, such as a directory.
 * If the command then fails or runs again, every node drops its caches: nobody knows how much of it took effect.
 */
export function writesOutside(): void {
  const writes = outsideWrites.getStore();
  if (writes) writes.begun = true;
}

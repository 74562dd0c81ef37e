/** `no` is the answer to a question, so that a script can tell it from a failure to find out. */
export const EXIT = { success: 0, failure: 1, usage: 2, no: 3 } as const;

/** The command line is wrong, in a way that its parser cannot see. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

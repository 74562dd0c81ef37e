import type { Reply } from './reply';

/** Wraps an error that a person will read. It is logged and gets its status as usual, and only its body differs. */
export class ShownError extends Error {
  constructor(
    cause: unknown,
    readonly reply: (status: number, message: string, requestId: string) => Reply,
  ) {
    super('An error is shown as a page.', { cause });
  }
}

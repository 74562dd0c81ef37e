import { DomainError, Unavailable } from '@lintel/core';

/** The private reason of a refusal. Any other error, an outage too, answers no question and is thrown on. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof DomainError) || error instanceof Unavailable) throw error;
  return (error.reason ?? error.message).replace(/\.$/, '');
}

export function refusalOf(attempt: Promise<unknown>): Promise<string | null> {
  return attempt.then(() => null, reasonOf);
}

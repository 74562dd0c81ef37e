import { AsyncLocalStorage } from 'node:async_hooks';

export interface RequestContext {
  readonly requestId: string;
  readonly remoteAddress: string | undefined;
}

/** The request that the running code serves, if any. */
export const requestContext = new AsyncLocalStorage<RequestContext>();

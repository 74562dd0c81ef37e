import type { Caller } from '@lintel/core';
import type { Incoming } from './call';

export abstract class Authenticator {
  /** Throws `Unauthenticated` unless the request proves who makes it. */
  abstract authenticate(request: Incoming): Promise<Caller>;
}

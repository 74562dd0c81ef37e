import type { RecordStore } from '@lintel/core';
import type { AccessToken, Consumer, RequestToken } from '../oauth1/oauth1-records';
import type { LendingStore } from './lending-store';

/** A consumer is inserted before its tokens, and removed after them. */
export abstract class OAuth1Driver {
  abstract readonly consumers: RecordStore<Consumer>;
  abstract readonly requestTokens: RecordStore<RequestToken> & LendingStore<RequestToken>;
  abstract readonly accessTokens: LendingStore<AccessToken>;
}

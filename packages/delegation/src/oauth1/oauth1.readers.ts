import { Caches, RecordReader } from '@lintel/changes';
import { Injectable } from '@nestjs/common';
import { OAuth1Driver } from '../drivers/oauth1.driver';
import type { AccessToken, Consumer, RequestToken } from './oauth1-records';
import { ACCESS_TOKEN, CONSUMER, REQUEST_TOKEN } from './oauth1.events';

@Injectable()
export class ConsumerReader extends RecordReader<Consumer> {
  constructor(driver: OAuth1Driver, caches: Caches) {
    super(CONSUMER, driver.consumers, caches);
  }
}

@Injectable()
export class RequestTokenReader extends RecordReader<RequestToken> {
  constructor(driver: OAuth1Driver, caches: Caches) {
    super(REQUEST_TOKEN, driver.requestTokens, caches);
  }
}

/** Also finds a token that has expired. */
@Injectable()
export class AccessTokenReader extends RecordReader<AccessToken> {
  constructor(driver: OAuth1Driver, caches: Caches) {
    super(ACCESS_TOKEN, driver.accessTokens, caches);
  }
}

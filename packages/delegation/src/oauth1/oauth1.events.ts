import { RecordKind } from '@lintel/changes';
import type { AccessToken, Consumer, RequestToken } from './oauth1-records';

export const CONSUMER = new RecordKind<Consumer>('consumer', {
  id: ({ id }) => id,
  notice: () => ({ kind: 'OS-OAUTH1:consumer' }),
});

export const REQUEST_TOKEN = new RecordKind<RequestToken>('request_token', {
  id: ({ id }) => id,
  notice: () => ({ kind: 'OS-OAUTH1:request_token' }),
});

export const ACCESS_TOKEN = new RecordKind<AccessToken>('access_token', {
  id: ({ id }) => id,
  notice: () => ({ kind: 'OS-OAUTH1:access_token' }),
});

import type { RecordStore } from '@lintel/core';
import type { Credential } from '../credentials/credential';

/** A driver never sees a blob in the clear. */
export abstract class CredentialDriver {
  abstract readonly credentials: RecordStore<Credential>;
}

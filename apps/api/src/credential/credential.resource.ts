import type { JsonObject } from '@lintel/core';
import { type Credential, CredentialCipher, CredentialReader } from '@lintel/credential';
import { Injectable } from '@nestjs/common';
import { ApiResource } from '../rest/api-resource';
import type { Incoming } from '../routing/call';

@Injectable()
export class CredentialResource extends ApiResource<Credential> {
  constructor(
    private readonly credentials: CredentialReader,
    private readonly cipher: CredentialCipher,
  ) {
    super({ member: 'credential', collection: 'credentials' });
  }

  find(id: string): Promise<Credential | undefined> {
    return this.credentials.find(id);
  }

  /** Without the blob, so that nothing is decrypted for a caller who may not see it. */
  fields({ extra, id, userId, projectId, type }: Credential): JsonObject {
    return { ...extra, id, user_id: userId, project_id: projectId, type };
  }

  /** A blob that no key opens shows as null, so that the record can still be found and deleted. */
  override present(credential: Credential, request: Incoming): JsonObject {
    return { ...super.present(credential, request), blob: this.cipher.open(credential) ?? null };
  }
}

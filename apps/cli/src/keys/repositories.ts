import { resolve } from 'node:path';
import { ReceiptOptions } from '@lintel/auth';
import type { Configuration } from '@lintel/config';
import { Randomness } from '@lintel/core';
import { CredentialOptions } from '@lintel/credential';
import { FernetRepository, type KeyOwner } from '@lintel/keys';
import { FernetTokenOptions } from '@lintel/token';
import type { Site } from '../site';

export interface RotatedRepository {
  readonly repository: FernetRepository;
  readonly maxActiveKeys: number;
}

/** The keys of tokens, and those of receipts if they have a folder of their own. */
export function fernetRepositories(configuration: Configuration): RotatedRepository[] {
  const { keyRepository, maxActiveKeys } = new FernetTokenOptions(configuration);
  const { keyRepository: receiptRepository = keyRepository, maxActiveKeys: maxReceiptKeys } = new ReceiptOptions(
    configuration,
  );
  const tokens = { repository: new FernetRepository(keyRepository, 'fernet_setup'), maxActiveKeys };
  if (resolve(receiptRepository) === resolve(keyRepository)) return [tokens];
  return [
    tokens,
    { repository: new FernetRepository(receiptRepository, 'fernet_setup'), maxActiveKeys: maxReceiptKeys },
  ];
}

export function credentialRepository(configuration: Configuration): FernetRepository {
  return new FernetRepository(new CredentialOptions(configuration).keyRepository, 'credential_setup');
}

export function setUpAndReport({ dataFolder }: Site, repository: FernetRepository, owner: KeyOwner): void {
  if (dataFolder?.holds(repository.directory)) dataFolder.create();
  const created = repository.setUp(new Randomness(), owner);
  console.log(created ? `Created keys in ${repository.directory}` : `${repository.directory} already has keys`);
}

import { Caches, RecordReader } from '@lintel/changes';
import { bestNamed, matching } from '@lintel/core';
import { Injectable } from '@nestjs/common';
import { ApplicationCredentialDriver } from '../drivers/application-credential.driver';
import type { AccessRule } from './access-rule';
import type { ApplicationCredential } from './application-credential';
import { ACCESS_RULE, APPLICATION_CREDENTIAL } from './application-credential.events';

/** Also finds a credential that has expired. */
@Injectable()
export class ApplicationCredentialReader extends RecordReader<ApplicationCredential> {
  constructor(driver: ApplicationCredentialDriver, caches: Caches) {
    super(APPLICATION_CREDENTIAL, driver.credentials, caches);
  }

  async findByName(userId: string, name: string): Promise<ApplicationCredential | undefined> {
    return bestNamed(await this.list(matching<ApplicationCredential>({ userId, name })), name);
  }
}

@Injectable()
export class AccessRuleReader extends RecordReader<AccessRule> {
  constructor(driver: ApplicationCredentialDriver, caches: Caches) {
    super(ACCESS_RULE, driver.accessRules, caches);
  }
}

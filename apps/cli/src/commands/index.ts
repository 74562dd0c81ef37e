import { bootstrap } from './bootstrap';
import type { CommandDefinition } from './command';
import { createJwsKeypair } from './create-jws-keypair';
import { credentialSetup } from './credential-setup';
import { dbBackup } from './db-backup';
import { dbCopy } from './db-copy';
import { dbSync } from './db-sync';
import { dbVersion } from './db-version';
import { domainConfigUpload } from './domain-config-upload';
import { federation } from './federation';
import { fernetRotate } from './fernet-rotate';
import { fernetSetup } from './fernet-setup';
import { mappingEngine } from './mapping-engine';
import { ldapCheck } from './ldap-check';
import { mappingPopulate } from './mapping-populate';
import { mappingPurge } from './mapping-purge';
import { resetLastActive } from './reset-last-active';
import { samlIdpMetadata } from './saml-idp-metadata';
import { serve } from './serve';
import { trustFlush } from './trust-flush';
import { upgradeStatus } from './upgrade-status';

export const commands: readonly CommandDefinition<object>[] = [
  serve,
  dbSync,
  dbCopy,
  dbBackup,
  dbVersion,
  upgradeStatus,
  bootstrap,
  fernetSetup,
  fernetRotate,
  credentialSetup,
  createJwsKeypair,
  resetLastActive,
  trustFlush,
  mappingEngine,
  federation,
  samlIdpMetadata,
  mappingPopulate,
  mappingPurge,
  domainConfigUpload,
  ldapCheck,
];

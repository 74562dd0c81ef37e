import type { Provider } from '@nestjs/common';
import { ApplicationCredentialExtension } from './application-credential.extension';
import { DelegationRevocations } from './delegation-revocations';
import { OAuth1Extension } from './oauth1.extension';
import { TrustExtension } from './trust.extension';

export const delegatedTokens: Provider[] = [
  ApplicationCredentialExtension,
  DelegationRevocations,
  OAuth1Extension,
  TrustExtension,
];

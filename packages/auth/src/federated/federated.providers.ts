import type { Provider } from '@nestjs/common';
import { FederatedLogin } from './federated-login';
import { MappedMethod, OpenIdMethod, Saml2Method } from './mapped.methods';
import { ProviderLogins } from './provider-logins';
import { ProviderStanding } from './provider-standing';
import { ProviderGuard } from './provider.guard';
import { ProviderReactions } from './provider.reactions';

export const federatedProviders: Provider[] = [
  FederatedLogin,
  MappedMethod,
  OpenIdMethod,
  Saml2Method,
  ProviderGuard,
  ProviderLogins,
  ProviderReactions,
  ProviderStanding,
];

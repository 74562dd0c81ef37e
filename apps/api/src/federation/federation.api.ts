import type { Provider } from '@nestjs/common';
import { FederatedLoginRoutes } from './federated-login.routes';
import { IdentityProviderResource } from './identity-provider.resource';
import { IdentityProviderRoutes } from './identity-provider.routes';
import { MappingResource } from './mapping.resource';
import { MappingRoutes } from './mapping.routes';
import { ProtocolResource } from './protocol.resource';
import { ProtocolRoutes } from './protocol.routes';
import { SamlRoutes } from './saml.routes';
import { ServiceProviderResource } from './service-provider.resource';
import { ServiceProviderRoutes } from './service-provider.routes';

export const federationApi: Provider[] = [FederatedLoginRoutes, IdentityProviderResource, IdentityProviderRoutes, MappingResource, MappingRoutes, ProtocolResource, ProtocolRoutes, SamlRoutes, ServiceProviderResource, ServiceProviderRoutes];

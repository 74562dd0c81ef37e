import { provideDriver, provideOptions } from '@lintel/config';
import { ResourceModule } from '@lintel/resource';
import { Module } from '@nestjs/common';
import { FederationDriver } from './drivers/federation.driver';
import { SqlFederationDriver } from './drivers/sql/sql-federation.driver';
import { FederationOptions } from './federation.options';
import { FederationPolicy } from './federation.policy';
import { FederationReactions } from './federation.reactions';
import { CreateIdentityProviderHandler } from './identity-providers/create-identity-provider';
import { DeleteIdentityProviderHandler } from './identity-providers/delete-identity-provider';
import { StoredProviders } from './identity-providers/stored-providers';
import { UpdateIdentityProviderHandler } from './identity-providers/update-identity-provider';
import { IdentityProviderReader } from './identity-providers/identity-provider.reader';
import { CreateMappingHandler } from './mappings/create-mapping';
import { DeleteMappingHandler } from './mappings/delete-mapping';
import { UpdateMappingHandler } from './mappings/update-mapping';
import { MappingReader } from './mappings/mapping.reader';
import { CreateProtocolHandler } from './protocols/create-protocol';
import { DeleteProtocolHandler } from './protocols/delete-protocol';
import { UpdateProtocolHandler } from './protocols/update-protocol';
import { ProtocolReader } from './protocols/protocol.reader';
import { CreateServiceProviderHandler } from './service-providers/create-service-provider';
import { DeleteServiceProviderHandler } from './service-providers/delete-service-provider';
import { UpdateServiceProviderHandler } from './service-providers/update-service-provider';
import { ServiceProviderReader } from './service-providers/service-provider.reader';

const readers = [IdentityProviderReader, MappingReader, ProtocolReader, ServiceProviderReader];

@Module({
  imports: [ResourceModule],
  providers: [
    provideOptions(FederationOptions),
    provideDriver(FederationDriver, FederationOptions.declarations.driver, { sql: SqlFederationDriver }),
    FederationPolicy,
    FederationReactions,
    StoredProviders,
    ...readers,
    CreateIdentityProviderHandler, DeleteIdentityProviderHandler, UpdateIdentityProviderHandler, CreateMappingHandler, DeleteMappingHandler, UpdateMappingHandler, CreateProtocolHandler, DeleteProtocolHandler, UpdateProtocolHandler, CreateServiceProviderHandler, DeleteServiceProviderHandler, UpdateServiceProviderHandler,
  ],
  exports: [FederationOptions, ...readers],
})
export class FederationModule {}

import { provideDriver, provideOptions } from '@lintel/config';
import { ResourceModule } from '@lintel/resource';
import { Module } from '@nestjs/common';
import { CatalogOptions } from './catalog.options';
import { CatalogPolicy } from './catalog.policy';
import { CatalogDriver } from './drivers/catalog.driver';
import { SqlCatalogDriver } from './drivers/sql/sql-catalog.driver';
import { CreateEndpointGroupHandler } from './endpoint-groups/create-endpoint-group';
import { DeleteEndpointGroupHandler } from './endpoint-groups/delete-endpoint-group';
import { EndpointGroupReader } from './endpoint-groups/endpoint-group.reader';
import { UpdateEndpointGroupHandler } from './endpoint-groups/update-endpoint-group';
import { CreateEndpointHandler } from './endpoints/create-endpoint';
import { DeleteEndpointHandler } from './endpoints/delete-endpoint';
import { EndpointChecks } from './endpoints/endpoint-checks';
import { EndpointReader } from './endpoints/endpoint.reader';
import { UpdateEndpointHandler } from './endpoints/update-endpoint';
import { ProjectTieReactions } from './project-endpoints/project-tie.reactions';
import { ProjectTieReader } from './project-endpoints/project-tie.reader';
import { TieToProjectHandler } from './project-endpoints/tie-to-project';
import { UntieFromProjectHandler } from './project-endpoints/untie-from-project';
import { CreateRegionHandler } from './regions/create-region';
import { DeleteRegionHandler } from './regions/delete-region';
import { RegionReader } from './regions/region.reader';
import { UpdateRegionHandler } from './regions/update-region';
import { ServiceCatalog } from './service-catalog/service-catalog';
import { CreateServiceHandler } from './services/create-service';
import { DeleteServiceHandler } from './services/delete-service';
import { ServiceReader } from './services/service.reader';
import { UpdateServiceHandler } from './services/update-service';

@Module({
  imports: [ResourceModule],
  providers: [
    provideOptions(CatalogOptions),
    provideDriver(CatalogDriver, CatalogOptions.declarations.driver, { sql: SqlCatalogDriver }),
    CatalogPolicy,
    EndpointChecks,
    EndpointGroupReader,
    EndpointReader,
    ProjectTieReactions,
    ProjectTieReader,
    RegionReader,
    ServiceCatalog,
    ServiceReader,
    CreateEndpointGroupHandler,
    CreateEndpointHandler,
    CreateRegionHandler,
    CreateServiceHandler,
    DeleteEndpointGroupHandler,
    DeleteEndpointHandler,
    DeleteRegionHandler,
    DeleteServiceHandler,
    TieToProjectHandler,
    UntieFromProjectHandler,
    UpdateEndpointGroupHandler,
    UpdateEndpointHandler,
    UpdateRegionHandler,
    UpdateServiceHandler,
  ],
  exports: [EndpointGroupReader, EndpointReader, ProjectTieReader, RegionReader, ServiceCatalog, ServiceReader],
})
export class CatalogModule {}

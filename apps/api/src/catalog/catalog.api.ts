import type { Provider } from '@nestjs/common';
import { EndpointGroupResource } from './endpoint-group.resource';
import { EndpointGroupRoutes } from './endpoint-group.routes';
import { EndpointPolicyRoutes } from './endpoint-policy.routes';
import { EndpointResource } from './endpoint.resource';
import { EndpointRoutes } from './endpoint.routes';
import { ProjectTieListRoutes } from './project-tie-list.routes';
import { ProjectTieRoutes } from './project-tie.routes';
import { RegionResource } from './region.resource';
import { RegionRoutes } from './region.routes';
import { ServiceResource } from './service.resource';
import { ServiceRoutes } from './service.routes';
import { StoredPolicyResource } from './stored-policy.resource';
import { StoredPolicyRoutes } from './stored-policy.routes';

export const catalogApi: Provider[] = [
  EndpointGroupResource,
  EndpointGroupRoutes,
  EndpointPolicyRoutes,
  EndpointResource,
  EndpointRoutes,
  ProjectTieListRoutes,
  ProjectTieRoutes,
  RegionResource,
  RegionRoutes,
  ServiceResource,
  ServiceRoutes,
  StoredPolicyResource,
  StoredPolicyRoutes,
];

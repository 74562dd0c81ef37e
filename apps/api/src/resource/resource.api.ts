import type { Provider } from '@nestjs/common';
import { DomainConfigRoutes } from './domain-config.routes';
import { DomainResource } from './domain.resource';
import { DomainRoutes } from './domain.routes';
import { OwningDomain } from './owning-domain';
import { ProjectRelatives } from './project-relatives';
import { ProjectTagRoutes } from './project-tag.routes';
import { ProjectResource } from './project.resource';
import { ProjectRoutes } from './project.routes';

export const resourceApi: Provider[] = [
  DomainConfigRoutes,
  DomainResource,
  DomainRoutes,
  OwningDomain,
  ProjectRelatives,
  ProjectResource,
  ProjectRoutes,
  ProjectTagRoutes,
];

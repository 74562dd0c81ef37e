import type { Provider } from '@nestjs/common';
import { GroupResource } from './group.resource';
import { GroupRoutes } from './group.routes';
import { ListedDomain } from './listed-domain';
import { MembershipRoutes } from './membership.routes';
import { UserResource } from './user.resource';
import { UserRoutes } from './user.routes';

export const identityApi: Provider[] = [
  GroupResource,
  GroupRoutes,
  ListedDomain,
  MembershipRoutes,
  UserResource,
  UserRoutes,
];

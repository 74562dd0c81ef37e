import type { Provider } from '@nestjs/common';
import { GroupResource } from './group.resource';
import { GroupRoutes } from './group.routes';
import { MembershipRoutes } from './membership.routes';
import { UserResource } from './user.resource';
import { UserRoutes } from './user.routes';

export const identityApi: Provider[] = [GroupResource, GroupRoutes, MembershipRoutes, UserResource, UserRoutes];

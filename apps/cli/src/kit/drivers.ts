// `lintel/drivers`. It names files and not packages, so that importing a port does not load the server.
export * from '../../../../packages/assignment/src/drivers/assignment.driver';
export * from '../../../../packages/assignment/src/drivers/role.driver';
export {
  type Actor,
  type Grant,
  type GrantQuery,
  matcherOf,
  type Target,
} from '../../../../packages/assignment/src/grants/grant';
export type { ImpliedRole, ImpliedRoleQuery } from '../../../../packages/assignment/src/implied-roles/implied-role';
export type { Role } from '../../../../packages/assignment/src/roles/role';
export * from '../../../../packages/catalog/src/drivers/catalog.driver';
export type { EndpointGroup } from '../../../../packages/catalog/src/endpoint-groups/endpoint-group';
export type { Endpoint } from '../../../../packages/catalog/src/endpoints/endpoint';
export type { ProjectTie } from '../../../../packages/catalog/src/project-endpoints/project-tie';
export type { Region } from '../../../../packages/catalog/src/regions/region';
export type { Service } from '../../../../packages/catalog/src/services/service';
export type {
  CreateDriver,
  DriverContext,
  OutsideDriver,
} from '../../../../packages/config/src/outside/driver-context';
export { applyQuery } from '../../../../packages/core/src/apply-query';
export { asName, type Filter, type ListQuery } from '../../../../packages/core/src/listing';
export { foldName } from '../../../../packages/core/src/name-folding';
export type { RecordStore } from '../../../../packages/core/src/records';
export * from '../../../../packages/identity/src/drivers/identity.driver';
export type { Group } from '../../../../packages/identity/src/groups/group';
export type { Membership } from '../../../../packages/identity/src/memberships/membership';
export type { User, UserQuery } from '../../../../packages/identity/src/users/user';
export * from '../../../../packages/resource/src/drivers/resource.driver';
export type { Project, ProjectQuery } from '../../../../packages/resource/src/projects/project';
export * from '../../../../packages/token/src/drivers/token.store';

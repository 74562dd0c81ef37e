// `lintel/contracts`. The suites use the globals of Jest: describe, it, beforeAll and expect.
export * from '../../../../packages/assignment/src/drivers/assignment.contract';
export * from '../../../../packages/assignment/src/drivers/role.contract';
export * from '../../../../packages/catalog/src/drivers/catalog.contract';
export * from '../../../../packages/identity/src/drivers/identity.contract';
export * from '../../../../packages/resource/src/drivers/resource.contract';
export * from '../../../../packages/token/src/drivers/token-store.contract';

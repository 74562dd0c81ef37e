export { AdminToken } from './admin-token';
export { AuthModule } from './auth.module';
export * from './ec2';
export { Login, type Presented } from './login';
export { AuthMethod, type LoginContext, type Proof } from './methods/auth-method';
export { AuthMethods } from './methods/auth-methods';
export { NamedRecords } from './named-records';
export { ownedReference, type OwnedReference } from './references';
export { requestedScope } from './scope/requested-scope';

export * from './fernet';
export * from './fernet-key';
export * from './fernet-repository';
export * from './jws-keys';
export type { KeyOwner } from './key-files';
export * from './key-ring';

export * from './databases';
export * from './free-port';
export * from './peers';
export * from './requirements';
export * from './servers/mariadb';
export * from './servers/postgres';
export * from './servers/shared-server';
export * from './test-run';

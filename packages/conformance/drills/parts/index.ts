export * from './haproxy';
export * from './load';
export * from './redis';

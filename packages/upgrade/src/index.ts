export * from './copy';
export * from './schema';
export * from './upgrade.module';

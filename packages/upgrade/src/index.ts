export * from './schema';
export * from './upgrade.module';

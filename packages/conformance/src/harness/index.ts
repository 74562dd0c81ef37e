export * from './client';
export * from './cloud';
export * from './deployment';
export * from './eventually';
export * from './lintel-process';
export * from './people';
export * from './session';
export * from './use-cloud';

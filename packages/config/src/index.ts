export * from './config.module';
export * from './configuration';
export * from './drivers';
export * from './option';
export * as types from './option-types';
export type { OptionType } from './option-types';
export * from './options';
export { readTextFile } from './text-file';

import { SetupError } from '@lintel/core';
import type { Configuration } from './configuration';
import type { OptionType } from './option-types';

export interface OptionDetail {
  readonly help: string;
  /** Never shown in a message or a log. */
  readonly secret?: boolean;
}

export interface Option<T> extends OptionDetail {
  readonly section: string;
  readonly name: string;
  readonly expected: string;
  readonly default: T;
  read(configuration: Configuration): T;
}

export function option<T>(
  section: string,
  name: string,
  type: OptionType<T>,
  detail: OptionDetail & { readonly default: NoInfer<T> },
): Option<T>;
export function option<T>(
  section: string,
  name: string,
  type: OptionType<T>,
  detail: OptionDetail,
): Option<T | undefined>;
export function option<T>(
  section: string,
  name: string,
  type: OptionType<T>,
  detail: OptionDetail & { readonly default?: T },
): Option<T | undefined> {
  return {
    ...detail,
    section,
    name,
    expected: type.expected,
    default: detail.default,
    read(configuration) {
      const setting = configuration.settings(section, name).at(-1);
      if (!setting || setting.value === '') return detail.default;
      const value = type.parse(setting.value);
      if (value !== undefined) return value;
      const given = detail.secret ? '' : `, not ${JSON.stringify(setting.value)}`;
      throw new SetupError(`${setting.origin}: [${section}] ${name} must be ${type.expected}${given}.`);
    },
  };
}

/** One value as the operator wrote it, and where: `keystone.conf:12`, or a variable's name. */
export interface Setting {
  readonly value: string;
  readonly origin: string;
}

export type SettingValues = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** The operator's settings as text, before any package gives them a type. */
export abstract class Configuration {
  /** Every value given for the option, the winning one last. */
  abstract settings(section: string, name: string): readonly Setting[];

  /** Finds a file that a setting names; a relative name is sought beside the configuration files. */
  abstract locate(file: string): string;

  static of(values: SettingValues, origin = 'the given settings'): Configuration {
    return {
      settings: (section, name) => {
        const value = values[section]?.[name];
        return value === undefined ? [] : [{ value, origin }];
      },
      locate: (file) => file,
    };
  }
}

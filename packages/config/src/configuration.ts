/** One value, and where the operator wrote it: `keystone.conf:12`, or a variable's name. */
export interface Setting {
  readonly value: string;
  readonly origin: string;
  /** The text before `$name` was expanded. Messages show this, since the expansion may hold a secret. */
  readonly written?: string;
}

export interface OptionName {
  readonly section: string;
  readonly name: string;
}

export interface NamedSetting extends OptionName, Setting {}

export type SettingValues = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** The operator's settings as text, before any package gives them a type. */
export abstract class Configuration {
  /** Every value given for the option under its name or a former one, the winning one last. */
  abstract settings(section: string, name: string, formerly?: readonly OptionName[]): readonly Setting[];

  /** Everything that was given, unexpanded and whether or not anything reads it. Later ones win. */
  abstract all(): readonly NamedSetting[];

  /** Finds a file that a setting names; a relative name is sought beside the configuration files. */
  abstract locate(file: string): string;

  static of(values: SettingValues, origin = 'the given settings'): Configuration {
    const settings = Object.entries(values).flatMap(([section, options]) =>
      Object.entries(options).map(([name, value]) => ({ section, name, value, origin })),
    );
    return Configuration.from([settings]);
  }

  /** A later source wins; within one source, an option's current name wins over a former one. */
  static from(sources: readonly (readonly NamedSetting[])[], locate = (file: string): string => file): Configuration {
    return {
      settings: (section, name, formerly = []) => {
        const keys = [...formerly, { section, name }].map(optionKey);
        return sources.flatMap((source) => keys.flatMap((key) => source.filter((given) => optionKey(given) === key)));
      },
      all: () => sources.flat(),
      locate,
    };
  }

  /** Each option comes whole from the first layer that gives it a value. */
  static layered(...layers: readonly Configuration[]): Configuration {
    return {
      settings: (...option) => {
        const given = layers.map((layer) => layer.settings(...option)).filter((settings) => settings.length > 0);
        return given.find((settings) => settings.at(-1)?.value !== '') ?? given[0] ?? [];
      },
      all: () => layers.toReversed().flatMap((layer) => layer.all()),
      locate: (file) => layers.map((layer) => layer.locate(file)).find((found) => found !== file) ?? file,
    };
  }
}

/** Equal for all spellings of one option: case does not matter, and a dash is an underscore. */
export function optionKey({ section, name }: OptionName): string {
  return `${section}.${name}`.toLowerCase().replaceAll('-', '_');
}

export function optionLabel({ section, name }: OptionName): string {
  return `[${section}] ${name}`;
}

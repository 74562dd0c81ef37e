import type { ConfigurationSource } from '@lintel/config';
import type { Option, OptionValues } from 'commander';

export interface GlobalFlags {
  readonly sources: readonly ConfigurationSource[];
  readonly dataDir?: string;
  readonly debug?: boolean;
  /** The `[DEFAULT]` options that other flags set. */
  readonly settings?: Readonly<Record<string, string>>;
}

export interface CommandDefinition<Flags = OptionValues> {
  readonly name: string;
  readonly summary: string;
  readonly example: string;
  readonly flags: readonly Option[];
  /** May give an exit code. A fault is thrown instead. */
  run(flags: Flags, globals: GlobalFlags): Promise<number | undefined> | undefined;
}

import type { ConfigurationSource } from '@lintel/config';
import type { Argument, Option, OptionValues } from 'commander';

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
  /** Each reaches `run` among the flags, under its name. */
  readonly operands?: readonly Argument[];
  readonly flags: readonly Option[];
  /** May give an exit code. A fault is thrown instead. */
  run(flags: Flags, globals: GlobalFlags): Promise<number | undefined> | number | undefined;
}

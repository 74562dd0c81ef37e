import { fileURLToPath } from 'node:url';
import { Configuration } from '@lintel/config';
import type { LogFields } from '@lintel/core';
import type { Directories } from '@lintel/ldap';
import { LdapStoreOptions, Subtrees } from '@lintel/ldap-store';
import { describeOnDirectory, type TestDirectory } from './directories';

/** The very file that operators load. */
export const LINTEL_SCHEMA = fileURLToPath(new URL('../../../deploy/ldap/lintel.ldif', import.meta.url));

type Settings = Readonly<Record<string, string>>;

interface Scene {
  readonly directory: () => TestDirectory;
  readonly warnings: readonly (LogFields | undefined)[];
}

/** The suite's tests share one new suffix, on a server with Lintel's schema. `settings` are options of `[ldap]`. */
export function describeOnSubtrees(
  title: string,
  suite: (subtrees: (settings?: Settings) => Subtrees, scene: Scene) => void,
): void {
  const onDirectory = (directory: () => TestDirectory): void => {
    const warnings: (LogFields | undefined)[] = [];
    const quiet = (): void => undefined;
    const log = { debug: quiet, info: quiet, error: quiet, warn: (_: string, at?: LogFields) => warnings.push(at) };
    const open = (ldap: Settings = {}): Subtrees => {
      const main = directory().open(ldap);
      return new Subtrees({ main: () => main } as Directories, new LdapStoreOptions(Configuration.of({ ldap })), log);
    };
    let usual: Subtrees | undefined;
    suite((settings) => (settings ? open(settings) : (usual ??= open())), { directory, warnings });
  };
  describeOnDirectory(title, onDirectory, [LINTEL_SCHEMA]);
}

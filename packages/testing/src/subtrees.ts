import { fileURLToPath } from 'node:url';
import { Configuration } from '@lintel/config';
import type { LogFields } from '@lintel/core';
import type { Directories } from '@lintel/ldap';
import { LdapStoreOptions, Subtrees } from '@lintel/ldap-store';
import { describeOnDirectory, type TestDirectory } from './directories';

/** The very file that operators load. */
export const LINTEL_SCHEMA = fileURLToPath(new URL('../../../deploy/ldap/lintel.ldif', import.meta.url));

type Settings = Readonly<Record<string, string>>;
type Warnings = (LogFields | undefined)[];

/** `ldap` are further options of that section. What is logged as a warning goes into `warnings`. */
export function subtreesOn(directory: TestDirectory, ldap: Settings = {}, warnings: Warnings = []): Subtrees {
  const quiet = (): void => undefined;
  const log = { debug: quiet, info: quiet, error: quiet, warn: (_: string, at?: LogFields) => warnings.push(at) };
  const main = directory.open(ldap);
  return new Subtrees({ main: () => main } as Directories, new LdapStoreOptions(Configuration.of({ ldap })), log);
}

/** The suite's tests share one new suffix, on a server with Lintel's schema. */
export function describeOnSubtrees(
  title: string,
  suite: (
    subtrees: (settings?: Settings) => Subtrees,
    scene: { readonly directory: () => TestDirectory; readonly warnings: Warnings },
  ) => void,
): void {
  const onDirectory = (directory: () => TestDirectory): void => {
    const warnings: Warnings = [];
    let usual: Subtrees | undefined;
    const open = (settings?: Settings): Subtrees => subtreesOn(directory(), settings, warnings);
    suite((settings) => (settings ? open(settings) : (usual ??= open())), { directory, warnings });
  };
  describeOnDirectory(title, onDirectory, [LINTEL_SCHEMA]);
}

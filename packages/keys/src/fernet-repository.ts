import { type Randomness, SetupError } from '@lintel/core';
import { join } from 'node:path';
import type { FernetKeys } from './fernet';
import { FERNET_KEY_BYTES, FernetKey } from './fernet-key';
import * as files from './key-files';
import type { KeySource } from './key-ring';

const STAGED = 0;

interface KeyFile {
  readonly number: number;
  readonly path: string;
  /** Undefined for an empty file, which Keystone skips too. */
  readonly key: FernetKey | undefined;
}

export interface Rotation {
  /** The number of the key that now encrypts. */
  readonly primary: number;
  readonly removed: readonly number[];
}

/**
 * Keystone's folder of numbered keys. The highest number encrypts. Key 0 is staged: it only decrypts until the next
 * rotation promotes it, so every node knows a key before any node uses it.
 */
export class FernetRepository implements KeySource<FernetKeys> {
  /** @param setupCommand What the operator runs to create it, such as `fernet_setup`. */
  constructor(
    readonly directory: string,
    private readonly setupCommand: string,
  ) {}

  load(): FernetKeys {
    const [primary, ...others] = this.read().flatMap(({ key }) => key ?? []);
    if (!primary) throw this.noKeys();
    return [primary, ...others];
  }

  hasKeys(): boolean {
    return this.read().some(({ key }) => key);
  }

  same(one: FernetKeys, other: FernetKeys): boolean {
    return one.length === other.length && one.every((key, index) => key.text === other[index]?.text);
  }

  /** Adds what is missing, and never replaces a key. False if nothing was. */
  setUp(randomness: Randomness, owner: files.KeyOwner = {}): boolean {
    files.createKeyDirectory(this.directory, owner);
    const found = this.read();
    if (stagedKey(found)) return false;
    if (!found.some(({ key }) => key)) files.createKeyFile(this.path(nextNumber(found)), generate(randomness), owner);
    const emptyStaged = found.some(({ number }) => number === STAGED);
    (emptyStaged ? files.replaceKeyFile : files.createKeyFile)(this.path(STAGED), generate(randomness), owner);
    return true;
  }

  /** Promotes the staged key, stages a new one, and removes the oldest. Every step leaves a usable repository. */
  rotate(maxActiveKeys: number, randomness: Randomness, owner: files.KeyOwner = {}): Rotation {
    const found = this.read();
    if (!found.some(({ key }) => key)) throw this.noKeys();
    const staged = stagedKey(found);
    if (!staged) {
      throw new SetupError(
        `${this.directory} has no staged key 0. Run "lintel ${this.setupCommand}", copy the keys to every node, then rotate.`,
      );
    }
    // Keys that root writes for itself would lock the server out.
    const inherited = process.geteuid?.() === 0 ? files.ownerOf(this.path(STAGED)) : {};
    const heir = { uid: owner.uid ?? inherited.uid, gid: owner.gid ?? inherited.gid };

    const active = found.filter(({ number, key }) => key && number !== STAGED);
    // A rotation that was cut short has promoted the staged key already.
    const promoted = active[0]?.key?.text === staged.text ? active.shift() : undefined;
    const primary = promoted?.number ?? nextNumber(found);
    if (!promoted && !files.createKeyFile(this.path(primary), staged.text, heir)) {
      throw new SetupError(`Another rotation of ${this.directory} is under way.`);
    }
    files.replaceKeyFile(this.path(STAGED), generate(randomness), heir);

    // The staged key and the primary always stay.
    const excess = active.slice(Math.max(maxActiveKeys - 2, 0));
    for (const { path } of excess) files.removeKeyFile(path);
    return { primary, removed: excess.map(({ number }) => number) };
  }

  /** Highest number first. */
  private read(): KeyFile[] {
    return files
      .listKeyFiles(this.directory)
      .filter((name) => /^\d+$/.test(name))
      .map((name) => {
        const path = join(this.directory, name);
        return { number: Number(name), path, key: readKey(path) };
      })
      .sort((one, other) => other.number - one.number);
  }

  private path(number: number): string {
    return join(this.directory, String(number));
  }

  private noKeys(): SetupError {
    return new SetupError(`There are no keys in ${this.directory}. Run "lintel ${this.setupCommand}" to create them.`);
  }
}

function readKey(path: string): FernetKey | undefined {
  const text = files.readKeyFile(path);
  if (text.trim() === '') return undefined;
  const key = FernetKey.parse(text);
  if (!key) throw new SetupError(`${path} is not a Fernet key: it must hold ${FERNET_KEY_BYTES} bytes in base64.`);
  return key;
}

function stagedKey(found: readonly KeyFile[]): FernetKey | undefined {
  return found.find(({ number }) => number === STAGED)?.key;
}

function nextNumber(found: readonly KeyFile[]): number {
  return (found[0]?.number ?? STAGED) + 1;
}

function generate(randomness: Randomness): string {
  return FernetKey.fromBytes(randomness.bytes(FERNET_KEY_BYTES)).text;
}

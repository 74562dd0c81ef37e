import { FERNET_KEY_BYTES, FernetKey, type FernetKeys, type FernetRepository, type KeySource } from '@lintel/keys';

/** What Keystone encrypts with until `credential_setup` has run. It hides nothing. */
export const NULL_KEY = FernetKey.fromBytes(Buffer.alloc(FERNET_KEY_BYTES));

/** The repository's keys, and after them the null key. */
export class CredentialKeys implements KeySource<FernetKeys> {
  private wasSetUp = false;

  constructor(private readonly repository: FernetRepository) {}

  /** A repository that loses its keys is a fault, and no reason to go back to the null key. */
  load(): FernetKeys {
    this.wasSetUp ||= this.repository.hasKeys();
    return this.wasSetUp ? [...this.repository.load(), NULL_KEY] : [NULL_KEY];
  }

  same(one: FernetKeys, other: FernetKeys): boolean {
    return this.repository.same(one, other);
  }
}

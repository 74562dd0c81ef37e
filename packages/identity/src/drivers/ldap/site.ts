import { beforehand, checkBeforehand, restsOutside, writesOutside } from '@lintel/changes';
import type { Directory, Entry, LdapPeopleOptions, Search } from '@lintel/ldap';

export interface Tenancy {
  /** The domain that the directory's entries belong to. */
  readonly domainId: string;
  /** The default driver serves other domains too, whose entries are marked. */
  readonly isDefault: boolean;
  readonly hasRawIds: boolean;
  readonly cacheMilliseconds: number;
}

/** A directory as the identity driver meets it: its answers grow old, and no command waits for it under the lock. */
export class Site {
  constructor(
    readonly directory: Directory,
    readonly options: LdapPeopleOptions,
    readonly tenancy: Tenancy,
  ) {}

  get isWritable(): boolean {
    return this.directory.options.writable;
  }

  /** The lock protects only what Lintel writes; so a writable directory is asked under it, once it has shown life. */
  async search(search: Search): Promise<Entry[]> {
    restsOutside(this.tenancy.cacheMilliseconds);
    if (!this.isWritable)
      return beforehand(
        this,
        () => JSON.stringify(search),
        () => this.directory.search(search),
      );
    await this.awake();
    return this.directory.search(search);
  }

  async forWriting(): Promise<Directory> {
    this.directory.assertWritable();
    await this.awake();
    writesOutside();
    return this.directory;
  }

  private awake(): Promise<void> {
    return checkBeforehand(this, () => this.directory.read('', []));
  }
}

import { afresh } from '@lintel/changes';
import { NotFound } from '@lintel/core';
import type { User } from '../../users/user';
import type { Attempt, PasswordStore, PendingPassword } from '../identity.driver';
import type { Register } from './register';
import type { Site } from './site';
import { sameAttribute } from './values';

/** The directory checks passwords, and applies its own rules of age, history and lock-out. */
export class LdapPasswordStore implements PasswordStore {
  constructor(
    private readonly users: Register,
    private readonly site: Site,
  ) {}

  async attempt(user: User | undefined, password: string): Promise<Attempt> {
    if (!user || !(await this.matches(user, password)))
      return { accepted: false, reason: 'the directory refused the password' };
    // Only a change through Lintel ends tokens, so only that needs noticing.
    return { accepted: true, isStillCurrent: async () => !this.site.isWritable || this.matches(user, password) };
  }

  async matches({ id }: User, password: string): Promise<boolean> {
    const known = await afresh(() => this.users.find(id));
    return known !== undefined && this.site.directory.acceptsPassword(known.entry.dn, password);
  }

  prepareReset(_domainId: string, password: string | null): Promise<PendingPassword> {
    return Promise.try(() => {
      this.site.directory.assertWritable();
      return { store: (user) => this.store(user, password) };
    });
  }

  prepareChange({ domainId }: User, password: string): Promise<PendingPassword> {
    return this.prepareReset(domainId, password);
  }

  private async store({ id }: User, password: string | null): Promise<void> {
    const known = await this.users.find(id);
    if (!known) throw NotFound.record('user', id);
    const attribute = this.site.options.userPassAttribute;
    const directory = await this.site.forWriting();
    // Given no password, the password-modify operation would make one up; and Active Directory lacks that operation.
    if (password && !sameAttribute(attribute, 'unicodePwd')) return directory.setPassword(known.entry.dn, password);
    await directory.modify(known.entry.dn, {
      replace: { [attribute]: password ? Buffer.from(`"${password}"`, 'utf16le') : undefined },
    });
  }
}

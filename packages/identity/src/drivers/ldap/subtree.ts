import type { Log } from '@lintel/core';
import { type Entry, filters, type LdapFilter, namingValue, type Search } from '@lintel/ldap';
import { batches } from '../../batches';
import type { LocalName } from '../../public-ids/public-id';
import type { Layout } from './layout';
import type { Site } from './site';
import { valuesOf } from './values';

/** A user or group in the directory's own terms. */
export interface Found extends LocalName {
  readonly entry: Entry;
  readonly name: string;
}

export const DOMAIN_MARK = 'lintel-domain:';

/** Below any server's size limit, and short enough for its limit on the length of a request. */
const TERMS_PER_SEARCH = 200;
const SEARCHES_AT_ONCE = 3;

/** The entries of one kind that pass the operator's filter. */
export class Subtree {
  private readonly attributes: readonly string[];
  private readonly always: LdapFilter;
  /** Says which domain an entry belongs to, where the directory serves several. */
  readonly domainAttribute = this.site.tenancy.isDefault ? this.site.options.domainAttribute : undefined;

  constructor(
    readonly layout: Layout,
    private readonly site: Site,
    private readonly log: Log,
    alsoRead: readonly string[] = [],
  ) {
    const { idAttribute, nameAttribute, fields, objectClass, filter } = layout;
    this.attributes = [
      ...new Set([idAttribute, nameAttribute, ...fields.values(), ...alsoRead, this.domainAttribute ?? idAttribute]),
    ];
    this.always = filters.and(filters.equal('objectClass', objectClass), filter);
  }

  /** Also tells whether the limit may have hidden more. */
  async search(
    filter?: LdapFilter,
    more: Pick<Search, 'limit' | 'pageSize'> = {},
  ): Promise<{ found: Found[]; isWhole: boolean }> {
    const entries = await this.site.search({
      base: this.layout.base,
      scope: this.site.directory.options.queryScope,
      filter: filters.and(filter, this.always),
      attributes: this.attributes,
      ...more,
    });
    return {
      found: entries.flatMap((entry) => this.read(entry) ?? []),
      isWhole: entries.length < (more.limit ?? Infinity),
    };
  }

  /** The entries that pass any of many terms, in few searches. */
  async searchAny(terms: readonly LdapFilter[], filter?: LdapFilter): Promise<Found[]> {
    const found: Found[][] = [];
    for (const round of batches(batches(terms, TERMS_PER_SEARCH), SEARCHES_AT_ONCE)) {
      const answers = await Promise.all(round.map((batch) => this.search(filters.and(filters.or(batch), filter))));
      found.push(...answers.map((answer) => answer.found));
    }
    return found.flat();
  }

  skip({ dn }: Entry, reason: string): void {
    this.log.warn('An entry of a directory is skipped', { dn: dn.slice(0, 500), reason });
  }

  private read(entry: Entry): Found | undefined {
    const { idAttribute, nameAttribute } = this.layout;
    const ids = valuesOf(entry, idAttribute);
    const localId = (ids.length > 1 ? namingValue(entry.dn, idAttribute) : undefined) ?? ids[0];
    const [name] = valuesOf(entry, nameAttribute);
    if (localId && !localId.includes('\0') && name?.trim())
      return { entry, localId, name, domainId: this.domainOf(entry) };
    this.skip(entry, `it has no usable ${name?.trim() ? idAttribute : nameAttribute}`);
    return undefined;
  }

  private domainOf(entry: Entry): string {
    const mark =
      this.domainAttribute && entry.texts(this.domainAttribute).find((value) => value.startsWith(DOMAIN_MARK));
    return mark ? mark.slice(DOMAIN_MARK.length) : this.site.tenancy.domainId;
  }
}

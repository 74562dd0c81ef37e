import { type Caches, dependsOn, type ExactCache, holdsFor } from '@lintel/changes';
import { bestNamed } from '@lintel/core';
import { filters, foldValue, type LdapFilter } from '@lintel/ldap';
import type { IdMappings } from '../../public-ids/id-mappings';
import type { LocalName } from '../../public-ids/public-id';
import type { Tenancy } from './site';
import { DOMAIN_MARK, type Found, type Subtree } from './subtree';
import { hasValue } from './values';

/** An entry with its public id. */
export interface Known extends Found {
  readonly id: string;
}

/** No server is sent more: some drop the connection at a long request. */
export const LONGEST_TEXT = 1024;
const LONGEST_PUBLIC_ID = 64;

/** Finds a subtree's entries by their public ids, and gives them those ids. */
export class Register {
  private readonly byId: ExactCache<Known | undefined>;

  constructor(
    readonly subtree: Subtree,
    private readonly tenancy: Tenancy,
    private readonly mappings: IdMappings,
    caches: Caches,
    /** The name that an id went by, for finding it again after its mapping was purged. */
    private readonly lastNameOf?: (
      id: string,
    ) => Promise<{ readonly domainId: string; readonly name: string } | undefined>,
  ) {
    this.byId = caches.create();
  }

  find(id: string): Promise<Known | undefined> {
    return this.byId.get(id, async () => {
      dependsOn(`${this.subtree.layout.kind}:${id}`);
      const localIds = await this.localIdsOf([id]);
      if (localIds.length > 0)
        return (await this.identified(await this.withLocalIds(localIds))).find((known) => known.id === id);
      const last = await this.lastNameOf?.(id);
      const namesake = last && (await this.findByName(last.domainId, last.name));
      if (namesake?.id === id) return namesake;
      // Any node may add the mapping at any time.
      holdsFor(0);
      return undefined;
    });
  }

  async findByName(domainId: string, name: string): Promise<Known | undefined> {
    if (!this.mayServe(domainId) || name.length > LONGEST_TEXT) return undefined;
    const { found } = await this.subtree.search(
      filters.and(hasValue(this.subtree.layout.nameAttribute, name), this.inDomain(domainId)),
    );
    const own = await this.identified(found.filter((candidate) => candidate.domainId === domainId));
    return bestNamed(own, name);
  }

  mayServe(domainId: unknown): boolean {
    return this.tenancy.isDefault
      ? typeof domainId === 'string' && domainId.length <= LONGEST_PUBLIC_ID
      : domainId === this.tenancy.domainId;
  }

  /** Narrows a search where it can. The home domain's entries have no mark, and must be picked from the answer. */
  inDomain(domainId: string): LdapFilter | undefined {
    const { domainAttribute } = this.subtree;
    return domainAttribute && domainId !== this.tenancy.domainId
      ? filters.equal(domainAttribute, DOMAIN_MARK + domainId)
      : undefined;
  }

  async localIdsOf(ids: readonly string[]): Promise<string[]> {
    const possible = ids.filter((id) => id !== '' && id.length <= LONGEST_PUBLIC_ID);
    if (this.tenancy.hasRawIds) return possible;
    const mappings = await this.mappings.ofPublicIds(this.subtree.layout.kind, possible);
    return [...mappings.values()].filter(({ domainId }) => this.mayServe(domainId)).map(({ localId }) => localId);
  }

  /** An entry that only has one of these among its further values is not meant. */
  async withLocalIds(localIds: readonly string[], filter?: LdapFilter): Promise<Found[]> {
    const wanted = new Set(localIds.map(foldValue));
    const terms = localIds
      .filter((id) => id.length <= LONGEST_TEXT)
      .map((id) => hasValue(this.subtree.layout.idAttribute, id));
    return (await this.subtree.searchAny(terms, filter)).filter(({ localId }) => wanted.has(foldValue(localId)));
  }

  /** Of entries that share an id, only the first is kept. */
  async identified(found: readonly Found[]): Promise<Known[]> {
    const idOf = this.tenancy.hasRawIds ? rawId : await this.mappings.publicIdsOf(this.subtree.layout.kind, found);
    const known = new Map<string, Known>();
    for (const item of found) {
      const id = idOf(item);
      const first = id === undefined ? undefined : known.get(id);
      if (id === undefined) this.subtree.skip(item.entry, 'the database cannot hold its id');
      else if (!first) known.set(id, { ...item, id });
      else if (first.entry.dn !== item.entry.dn) this.subtree.skip(item.entry, 'another entry has the same id');
    }
    return [...known.values()];
  }
}

function rawId({ localId }: LocalName): string | undefined {
  return localId.length <= LONGEST_PUBLIC_ID && !/[^\0-\uffff]/u.test(localId) ? localId : undefined;
}

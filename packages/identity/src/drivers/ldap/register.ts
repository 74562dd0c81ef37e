import { afresh, type Caches, dependsOn, type ExactCache, holdsFor } from '@lintel/changes';
import { bestNamed, mapInSlices } from '@lintel/core';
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
  private readonly byValue: ExactCache<Found[]>;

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
    this.byValue = caches.create(1000);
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
    const found = await this.withValues(this.subtree.layout.nameAttribute, [name], this.inDomain(domainId));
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
    const possible = localIds.filter((id) => id.length <= LONGEST_TEXT);
    const found = await this.withValues(this.subtree.layout.idAttribute, possible, filter);
    return found.filter(({ localId }) => wanted.has(foldValue(localId)));
  }

  /** Of entries that share an id, only the first is kept. */
  async identified(found: readonly Found[]): Promise<Known[]> {
    const idOf = this.tenancy.hasRawIds ? rawId : await this.mappings.publicIdsOf(this.subtree.layout.kind, found);
    const dns = new Map<string, string>();
    return mapInSlices(found, (item) => {
      const { entry, name, localId, domainId } = item;
      const id = idOf(item);
      if (id !== undefined && !dns.has(id)) {
        dns.set(id, entry.dn);
        return { id, entry, name, localId, domainId };
      }
      if (id === undefined) this.subtree.skip(entry, 'the database cannot hold its id');
      else if (dns.get(id) !== entry.dn) this.subtree.skip(entry, 'another entry has the same id');
      return undefined;
    });
  }

  /** A login looks its user up by name and by id. Where those are one attribute, it does not ask the same twice. */
  private withValues(attribute: string, values: readonly string[], filter: LdapFilter | undefined): Promise<Found[]> {
    const search = (): Promise<Found[]> =>
      this.subtree.searchAny(
        values.map((value) => hasValue(attribute, value)),
        filter,
      );
    // A login must notice a write through Lintel that overtakes it.
    if (values.length !== 1 || filter || this.subtree.site.isWritable) return search();
    return afresh(() => this.byValue.get(`${attribute}=${values.join()}`, search));
  }
}

function rawId({ localId }: LocalName): string | undefined {
  return localId.length <= LONGEST_PUBLIC_ID && !/[^\0-\uffff]/u.test(localId) ? localId : undefined;
}

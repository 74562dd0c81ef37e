import { PagedResultsControl, SearchRequest } from 'ldapts';
import type { LdapConnectionOptions } from './connection.options';
import type { Entry } from './entry';
import { DirectoryFailure, RESULT, searchFailure } from './failures';
import { ANYTHING, type LdapFilter } from './filters';
import type { Connection } from './wire/connection';
import type { Reply } from './wire/replies';

export interface Search {
  readonly base: string;
  readonly scope: 'base' | 'one' | 'sub';
  readonly filter?: LdapFilter;
  /** With none, only DNs come back. */
  readonly attributes: readonly string[];
  /** Any this many entries will do: a directory keeps no order. */
  readonly limit?: number;
  /** In place of `[ldap] page_size`. */
  readonly pageSize?: number;
}

export type Findings = Pick<Reply, 'entries' | 'referrals'>;

const DEREFERENCING = {
  default: 'never',
  never: 'never',
  searching: 'search',
  finding: 'find',
  always: 'always',
} as const;
const NO_ATTRIBUTES = ['1.1'];
const NOTHING_THERE: readonly number[] = [RESULT.noSuchEntry, RESULT.referral];
const RANGE = /^(.+);range=\d+-(\d+|\*)$/;

/** One server's whole answer: every page, and every range of values. */
export async function searchOn(
  connection: Connection,
  search: Search,
  options: LdapConnectionOptions,
): Promise<Findings> {
  const { base, scope, filter = ANYTHING, limit = Infinity, pageSize = options.pageSize } = search;
  // Also for a small limit: OpenLDAP orders a paged answer differently, and markers need one order.
  const isPaged = scope !== 'base' && pageSize > 0;
  const ask = (size: number, cookie?: Buffer): Promise<Reply> =>
    connection.send(
      new SearchRequest({
        messageId: 0,
        baseDN: base,
        scope,
        filter,
        attributes: search.attributes.length > 0 ? [...search.attributes] : NO_ATTRIBUTES,
        derefAliases: DEREFERENCING[options.aliasDereferencing],
        sizeLimit: isPaged || limit >= 2 ** 31 ? 0 : limit,
        timeLimit: 0,
        controls: isPaged ? [new PagedResultsControl({ value: { size, cookie } })] : [],
      }),
    );

  const found: Findings = { entries: [], referrals: [] };
  let cookie: Buffer | undefined;
  do {
    const reply = await ask(Math.min(pageSize, limit), cookie);
    for (const entry of reply.entries) if (found.entries.length < limit) found.entries.push(entry);
    found.referrals.push(...reply.referrals);
    const isAnswered = reply.code === RESULT.success || (!cookie && NOTHING_THERE.includes(reply.code));
    if (!isAnswered && !(reply.code === RESULT.sizeLimit && found.entries.length >= limit))
      throw searchFailure(reply, base);
    cookie = reply.cookie;
  } while (cookie && found.entries.length < limit);
  // A page of nothing tells the server to forget the search.
  if (cookie) await ask(0, cookie);

  for (const entry of found.entries) {
    for (const name of entry.attributes.keys())
      if (name.includes(';range=')) await readRanges(connection, entry, name, options);
  }
  return found;
}

/** Active Directory gives a long attribute in parts, the first under a name such as `member;range=0-1499`. */
async function readRanges(
  connection: Connection,
  entry: Entry,
  first: string,
  options: LdapConnectionOptions,
): Promise<void> {
  const [, attribute = first, last = '*'] = RANGE.exec(first) ?? [];
  const values = [...entry.bytes(first)];
  entry.attributes.delete(first);
  entry.attributes.set(attribute, values);
  if (last === '*') return;
  const next = { base: entry.dn, scope: 'base', attributes: [`${attribute};range=${Number(last) + 1}-*`] } as const;
  const [rest] = (await searchOn(connection, next, options)).entries;
  if (!rest || values.length === 0)
    throw new DirectoryFailure('search', ['url'], `the values of ${attribute} in ${entry.dn} broke off`);
  entry.attributes.set(attribute, values.concat(rest.bytes(attribute)));
}

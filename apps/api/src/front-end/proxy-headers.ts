import { Unauthenticated } from '@lintel/core';
import { headerText } from '../http/header-text';

/** What Apache writes for a variable that is not set. */
const UNSET = '(null)';

/**
 * The headers of a request from a proven proxy. Letter case in a name does not matter, but `_` is never `-`: a proxy
 * that replaces `X-User` lets a client's `X_User` through.
 */
export class ProxyHeaders {
  private readonly lines: readonly (readonly [name: string, value: string])[];

  constructor(rawHeaders: readonly string[]) {
    this.lines = rawHeaders.flatMap((name, at) => (at % 2 === 0 ? [[name, rawHeaders[at + 1] ?? ''] as const] : []));
  }

  /** Undefined if it is missing, empty or `(null)`. Throws if it is repeated, since one may be the client's own. */
  get(name: string): string | undefined {
    const [line, ...more] = this.lines.filter(([other]) => other.toLowerCase() === name.toLowerCase());
    if (more.length > 0) throw Unauthenticated.because(`the proxy sent the header ${name} more than once`);
    return line && line[1] !== '' && line[1] !== UNSET ? headerText(line[1]) : undefined;
  }

  /** The headers with a value whose names begin so, by their whole names as they were sent. */
  startingWith(prefix: string): Map<string, string> {
    const names = this.lines
      .map(([name]) => name)
      .filter((name) => name.toLowerCase().startsWith(prefix.toLowerCase()));
    return this.named(names.map((name) => [name, name]));
  }

  /** The values of the headers that are there, each under the key that is given with its name. */
  named(names: Iterable<readonly [key: string, header: string | undefined]>): Map<string, string> {
    const values = new Map<string, string>();
    for (const [key, header] of names) {
      const value = header === undefined ? undefined : this.get(header);
      if (value !== undefined) values.set(key, value);
    }
    return values;
  }
}

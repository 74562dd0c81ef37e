/** A request to one of the cloud's services. */
export interface ServiceRequest {
  /** The service's type in the catalog. */
  readonly service: string;
  readonly method: string;
  readonly path: string;
}

/** Requests that an application credential may make. The path is a pattern. */
export interface AccessRule extends ServiceRequest {
  readonly id: string;
  readonly userId: string;
}

/** A brace that is part of no `{name}` stands for nothing, as in keystonemiddleware. */
const PATTERN_PART = /\{[^}]*\}|\*\*|[^{}]/gu;

export function isSameRequest(first: ServiceRequest, second: ServiceRequest): boolean {
  return first.service === second.service && first.method === second.method && first.path === second.path;
}

export function allowsRequest(rules: readonly ServiceRequest[], { service, method, path }: ServiceRequest): boolean {
  return rules.some((rule) => rule.service === service && rule.method === method && matchesPath(rule.path, path));
}

/**
 * `*` and `{name}` stand for one or more characters of a segment, and `**` for anything. Users write the patterns, so
 * this follows every possible match at once where a regular expression would backtrack without bound.
 */
export function matchesPath(pattern: string, path: string): boolean {
  const characters = Array.from(path);
  // Whether the parts so far can match the path's first n characters.
  let matched = [true, ...characters.map(() => false)];
  for (const part of pattern.match(PATTERN_PART) ?? []) {
    const next = [part === '**' && matched[0] === true];
    characters.forEach((character, at) => {
      const [begins, goesOn] = [matched[at] === true, next[at] === true];
      if (part === '**') next.push(goesOn || matched[at + 1] === true);
      else if (part === '*' || part.startsWith('{')) next.push(character !== '/' && (begins || goesOn));
      else next.push(begins && character === part);
    });
    if (!next.includes(true)) return false;
    matched = next;
  }
  return matched.at(-1) === true;
}

import type { AccessRule } from '../authority/token-extension';

const PIECES = /\{[^{}]*\}|\*\*?|[^{}*]+/g;

export function permits(rules: readonly AccessRule[], request: AccessRule): boolean {
  return rules.some(
    ({ service, method, path }) =>
      service === request.service && method === request.method && pathMatches(path, request.path),
  );
}

/**
 * `*` and `{name}` stand for text within one segment, and `**` for any text. Users write the patterns, so this follows
 * all ways to match at once, where a regular expression would backtrack.
 */
export function pathMatches(pattern: string, path: string): boolean {
  let reached = Array.from({ length: path.length + 1 }, (_, end) => end === 0);
  for (const [piece] of pattern.matchAll(PIECES)) {
    const before = reached;
    let open = false;
    reached = before.map((here, end) => {
      if (piece === '**') return (open ||= here);
      if (/^[*{]/.test(piece)) return (open = (open || before[end - 1] === true) && path[end - 1] !== '/');
      return before[end - piece.length] === true && path.endsWith(piece, end);
    });
    if (!reached.includes(true)) return false;
  }
  return reached[path.length] === true;
}

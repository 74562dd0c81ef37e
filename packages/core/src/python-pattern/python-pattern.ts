import { SEARCH } from './anchors';
import { Translation } from './translation';

const LEADING_FLAGS = /^(?:\(\?[aimsux]+\))*/;

/**
 * An expression that tests what Python's `re.match` or `re.search` does. For a pattern that Python refuses, or that
 * cannot be made to match as it does there, throws a SyntaxError whose message says why.
 */
export function compilePythonPattern(pattern: string, as: 'match' | 'search'): RegExp {
  const flags = LEADING_FLAGS.exec(pattern)?.[0] ?? '';
  const source = new Translation(pattern.slice(flags.length)).source(flags);
  try {
    return new RegExp(`${as === 'match' ? '^' : SEARCH}(?:${source})`, 'v');
  } catch (cause) {
    throw new SyntaxError('a range or a count in it is out of order or too large', { cause });
  }
}

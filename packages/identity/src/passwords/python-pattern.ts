import type { OptionType } from '@lintel/config';

/** Compiles to an expression that tests what Python's `re.match` does. */
export const pythonPattern: OptionType<RegExp> = {
  expected:
    "a regular expression in Python's dialect, with no atomic group, possessive repeat, conditional or \\N{name}",
  parse(pattern) {
    try {
      return compile(pattern);
    } catch (error) {
      if (error instanceof SyntaxError) return undefined;
      throw error;
    }
  },
};

const LEADING_FLAGS = /^(?:\(\?[aimsux]+\))*/;

const ESCAPE = String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|0[0-7]{0,2}|[0-7]{3}|\d{1,2}|.)`;
const SET = String.raw`\[\^?(?:\\.|[^\\])(?:\\.|[^\]\\])*?\]`;
const GROUP = String.raw`\(\?(?:#[^)]*\)|P=\w+\)|P<\w+>|<?[=!]|[ims]*(?:-[ims]+)?:)`;
const REPEAT = String.raw`\{(?:\d+|\d*,\d*)\}`;
// The look-ahead keeps the caret of `[^]]` from being taken for the set's first member.
const TOKEN = String.raw`${ESCAPE}|(?!\[\^\](?![^]*\]))${SET}|${GROUP}|${REPEAT}|.`;
const MEMBER = new RegExp(String.raw`(${ESCAPE}|.)(?:-(${ESCAPE}|.))?`, 'gsu');

const CONTROLS: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

type Classes = Readonly<Record<string, string>> & { readonly w: string };

/** Unlike JavaScript's, Python's classes cover all of Unicode, unless the flag `a` is on. */
const UNICODE: Classes = { d: '\\p{Nd}', w: '\\p{L}\\p{N}_', s: '\\p{White_Space}\\x1c-\\x1f' };
const ASCII: Classes = { d: '0-9', w: 'a-zA-Z0-9_', s: ' \\t-\\r' };

function compile(pattern: string): RegExp {
  const flags = LEADING_FLAGS.exec(pattern)?.[0] ?? '';
  const classes = flags.includes('a') ? ASCII : UNICODE;
  const ignored = flags.includes('x') ? String.raw`[ \t-\r]|#[^\n]*` : '(?!)';
  /** The flags in force within each open group. */
  const scopes = [flags];
  let source = '';
  for (const [token, skipped] of pattern.slice(flags.length).matchAll(new RegExp(`(${ignored})|${TOKEN}`, 'gsu'))) {
    if (skipped !== undefined || token.startsWith('(?#')) continue;
    const scope = scopes.at(-1);
    if (scope === undefined) break;
    if (token === ')') scopes.pop();
    else if (token.startsWith('(') && !token.endsWith(')')) scopes.push(scopeOf(token, scope));
    source += translate(token, scope, classes);
  }
  if (scopes.length !== 1) throw new SyntaxError('The parentheses do not balance.');
  return new RegExp(`^(?:${source})`, flags.includes('i') ? 'iv' : 'v');
}

function scopeOf(opening: string, outer: string): string {
  const [, on = '', off = ''] = /^\(\?([ims]*)-?([ims]*):$/.exec(opening) ?? [];
  return (outer + on).replace(/[ims]/g, (flag) => (off.includes(flag) ? '' : flag));
}

function translate(token: string, flags: string, classes: Classes): string {
  const word = `[${classes.w}]`;
  switch (token) {
    case '.':
      return flags.includes('s') ? '[\\s\\S]' : '[^\\n]';
    case '^':
      return flags.includes('m') ? '(?<![^\\n])' : '(?<![\\s\\S])';
    case '$':
      return flags.includes('m') ? '(?![^\\n])' : '(?=\\n?(?![\\s\\S]))';
    case '\\A':
      return '(?<![\\s\\S])';
    case '\\Z':
      return '(?![\\s\\S])';
    case '\\b':
      return `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
    case '\\B':
      return `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word}))`;
    case '[':
    case '\\':
      throw new SyntaxError('The pattern ends too soon.');
  }
  if (token.startsWith('[')) return set(token, classes);
  if (token.startsWith('(?P=')) return `\\k<${token.slice(4, -1)}>`;
  if (token.startsWith('(')) return token.replace('(?P<', '(?<');
  if (/^\{.+\}$/.test(token)) return token.replace('{,', '{0,');
  return /^([)|*+?]|\\[1-9]\d?)$/.test(token) ? token : member(token, classes);
}

function set(token: string, classes: Classes): string {
  const opening = token.startsWith('[^') ? '[^' : '[';
  const members = [...token.slice(opening.length, -1).matchAll(MEMBER)].map(([, first = '', last]) =>
    last === undefined ? member(first, classes) : `${member(first, classes)}-${member(last, classes)}`,
  );
  return `${opening}${members.join('')}]`;
}

/** One character or class, in a form that means the same within a set and outside one. */
function member(token: string, classes: Classes): string {
  if (!token.startsWith('\\')) return literal(token.codePointAt(0));
  const escaped = token.slice(1);
  const members = classes[escaped.toLowerCase()];
  if (members) return /[A-Z]/.test(escaped) ? `[^${members}]` : `[${members}]`;
  if (/^[xuU]./.test(escaped)) return literal(parseInt(escaped.slice(1), 16));
  if (/^[0-7]+$/.test(escaped)) return literal(parseInt(escaped, 8));
  const character = CONTROLS[escaped] ?? escaped;
  if (/^[a-zA-Z\d]/.test(character)) throw new SyntaxError(`The escape ${token} is unknown.`);
  return literal(character.codePointAt(0));
}

function literal(codePoint = 0): string {
  return `\\u{${codePoint.toString(16)}}`;
}

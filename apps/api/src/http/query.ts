const FALSE_WORDS = new Set(['0', 'f', 'false', 'off', 'n', 'no']);
const TRUE_WORDS = new Set(['1', 't', 'true', 'on', 'y', 'yes']);

/** A query string. The API has three ways to read a yes or no from it, and clients rely on each. */
export class Query extends URLSearchParams {
  /** Without its `?`. Links repeat it as the client wrote it. */
  readonly asSent: string;

  constructor(text: string) {
    super(text);
    this.asSent = text.replace(/^\?/, '');
  }

  text(name: string): string | undefined {
    return this.get(name) ?? undefined;
  }

  /** `effective` and its kin: on for any value but `0`, so also for `false`. */
  switchedOn(name: string): boolean {
    return this.has(name) && this.get(name) !== '0';
  }

  /** `allow_expired`: on only for a word that says so. */
  affirmed(name: string): boolean {
    return TRUE_WORDS.has(this.get(name)?.trim().toLowerCase() ?? '');
  }
}

/** A filter such as `enabled`: true unless a word says otherwise. */
export function filterBoolean(value: string): boolean {
  return !FALSE_WORDS.has(value.trim().toLowerCase());
}

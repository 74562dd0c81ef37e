import { hash, timingSafeEqual } from 'node:crypto';

/** A secret from the configuration. If it is unset, nothing matches. */
export class SharedSecret {
  readonly #digest: Buffer | undefined;

  constructor(secret: string | undefined) {
    this.#digest = secret ? digestOf(secret) : undefined;
  }

  /** Compares digests, so that the time tells neither the secret nor its length. */
  is(text: string): boolean {
    return this.#digest !== undefined && timingSafeEqual(this.#digest, digestOf(text));
  }
}

function digestOf(text: string): Buffer {
  return hash('sha256', text, 'buffer');
}

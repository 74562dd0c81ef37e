import { randomBytes, randomUUID } from 'node:crypto';

export class Randomness {
  /** A record's id: a UUID as 32 hex digits. */
  id(): string {
    return randomUUID().replaceAll('-', '');
  }

  bytes(count: number): Buffer {
    return randomBytes(count);
  }
}

import { isUtf8 } from 'node:buffer';

/** Node reads a header as Latin-1, which some programs do send. Most send UTF-8. */
export function headerText(value: string): string {
  const bytes = Buffer.from(value, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : value;
}

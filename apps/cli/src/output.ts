import { Option } from 'commander';

export interface OutputFlags {
  readonly json?: boolean;
}

export const jsonFlag = (): Option => new Option('--json', 'print JSON');

/** Prints a result for a program or for a person. */
export function print({ json }: OutputFlags, data: object, lines: readonly string[]): void {
  console.log(json ? JSON.stringify(data, undefined, 2) : lines.map(printable).join('\n'));
}

/** Users choose their names, which must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, '\uFFFD');
}

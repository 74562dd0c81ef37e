import { InvalidArgumentError } from 'commander';

/** An id goes into paths, tokens and DNs. */
export function chosenId(text: string): string {
  if (/^[\w-]{1,64}$/.test(text)) return text;
  throw new InvalidArgumentError('It must have 1 to 64 letters, digits, dashes or underscores.');
}

export function chosenName(longest: number): (text: string) => string {
  return (text) => {
    const name = text.trim();
    if (name !== '' && name.length <= longest) return name;
    throw new InvalidArgumentError(`It must have 1 to ${longest} characters.`);
  };
}

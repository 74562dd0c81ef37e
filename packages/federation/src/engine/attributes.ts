import { MappingFault } from './mapping-fault';

/** What is known of whoever logs in, by exact name. A `;` separates the values of one attribute. */
export type Attributes = ReadonlyMap<string, string>;

const MOST_CHARACTERS = 262_144;
const MOST_VALUES = 10_000;

export function valuesOf(attributes: Attributes): ReadonlyMap<string, readonly string[]> {
  const characters = [...attributes].reduce((sum, [name, text]) => sum + name.length + text.length, 0);
  if (characters > MOST_CHARACTERS) throw new MappingFault(`the attributes have over ${MOST_CHARACTERS} characters`);
  const values = new Map([...attributes].map(([name, text]) => [name, text.split(';')]));
  if ([...values.values()].flat().length > MOST_VALUES) {
    throw new MappingFault(`the attributes have over ${MOST_VALUES} values`);
  }
  return values;
}

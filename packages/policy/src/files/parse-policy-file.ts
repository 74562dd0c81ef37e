import { describeError, SetupError } from '@lintel/core';
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { defineRule, type RuleDefinition } from '../rule-definition';

/** Parses YAML, and so JSON. A name may repeat, as it may for oslo.policy; the definitions keep the file's order. */
export function parsePolicyFile(text: string, path: string): RuleDefinition[] {
  try {
    return definitionsIn(text, path);
  } catch (error) {
    // The YAML library recurses, and catches only some of its own stack overflows.
    if (error instanceof RangeError) throw new SetupError(`${path}: this is nested too deeply.`, { cause: error });
    throw error;
  }
}

function definitionsIn(text: string, path: string): RuleDefinition[] {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, uniqueKeys: false, prettyErrors: false, logLevel: 'error' });
  const place = (offset = 0): string => `${path}:${lineCounter.linePos(offset).line}`;

  visit(document, {
    Value(_key, { tag, range }) {
      // YAML reads a bare ! as empty text, which would allow everyone where the operator meant no one.
      if (tag?.startsWith('!')) throw new SetupError(`${place(range?.[0])}: put a rule that begins with ! in quotes.`);
    },
  });
  const [fault] = document.errors;
  if (fault) throw new SetupError(`${place(fault.pos[0])}: this is not valid YAML or JSON: ${fault.message}.`);

  const { contents } = document;
  if (contents === null || (isScalar(contents) && contents.value === null)) return [];
  if (!isMap(contents)) throw new SetupError(`${place(contents.range[0])}: expected lines like "name": "rule".`);
  return contents.items.map(({ key, value }) => {
    const origin = place(key.range[0]);
    if (!isScalar(key)) throw new SetupError(`${origin}: the name of a rule must be text.`);
    return defineRule(String(key.value).trim(), plainValue(value, document, origin), origin);
  });
}

function plainValue(node: unknown, document: Document, origin: string): unknown {
  try {
    return isNode(node) ? node.toJS(document) : null;
  } catch (error) {
    throw new SetupError(`${origin}: ${describeError(error)}.`, { cause: error });
  }
}

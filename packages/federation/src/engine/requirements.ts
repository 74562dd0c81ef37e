import { compilePythonPattern, describeError } from '@lintel/core';
import { CONDITIONS, type Requirement } from '../mappings/mapping-rules';
import { MappingFault } from './mapping-fault';

/** What `{0}`, `{1}` and so on stand for. */
export type DirectMaps = readonly (readonly string[])[];

export interface RuleMatch {
  /** Absent if the rule does not match. */
  readonly directMaps?: DirectMaps;
  /** A line for each requirement that was tried. They name attributes, and never show a value. */
  readonly reasons: readonly string[];
}

type Test = (value: string) => boolean;

const tests = new WeakMap<Requirement, Test>();

export function matchRequirements(
  requirements: readonly Requirement[],
  attributes: ReadonlyMap<string, readonly string[]>,
): RuleMatch {
  const directMaps: (readonly string[])[] = [];
  const reasons: string[] = [];
  for (const requirement of requirements) {
    const say = (text: string): number => reasons.push(`${JSON.stringify(requirement.type)} ${text}`);
    const values = attributes.get(requirement.type);
    if (!values) {
      say('is missing');
      return { reasons };
    }
    const condition = conditionOf(requirement);
    if (condition === 'any_one_of' || condition === 'not_any_of') {
      const found = values.some(testFor(requirement));
      say(`has ${found ? 'a' : 'no'} value in ${condition}`);
      if (found !== (condition === 'any_one_of')) return { reasons };
    } else {
      const kept = condition ? filtered(requirement, values) : values;
      say(
        `gives {${directMaps.length}}${condition ? `: its ${condition} keeps ${kept.length} of ${values.length}` : ''}`,
      );
      directMaps.push(kept);
    }
  }
  return { directMaps, reasons };
}

/** Compiles a requirement's patterns once. One that Keystone stored has not been checked before. */
export function testFor(requirement: Requirement): Test {
  let test = tests.get(requirement);
  if (!test) {
    const condition = conditionOf(requirement);
    const listed = (condition && requirement[condition]) ?? [];
    const [exact, patterns] = [new Set(listed), requirement.regex ? listed.map(compiled) : undefined];
    test = (value) => (patterns ? patterns.some((pattern) => pattern.test(value)) : exact.has(value));
    tests.set(requirement, test);
  }
  return test;
}

function conditionOf(requirement: Requirement): (typeof CONDITIONS)[number] | undefined {
  return CONDITIONS.find((name) => requirement[name] !== undefined);
}

/** As in Keystone, only a whitelist of patterns keeps a value twice. */
function filtered(requirement: Requirement, values: readonly string[]): readonly string[] {
  const [test, wanted] = [testFor(requirement), requirement.whitelist !== undefined];
  const kept = values.filter((value) => test(value) === wanted);
  return wanted && requirement.regex ? kept : [...new Set(kept)];
}

function compiled(pattern: unknown): RegExp {
  try {
    if (typeof pattern !== 'string') throw new SyntaxError('it is not text');
    return compilePythonPattern(pattern, 'search');
  } catch (error) {
    throw new MappingFault(`the pattern ${JSON.stringify(pattern)} cannot be used: ${describeError(error)}`);
  }
}

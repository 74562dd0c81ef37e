import { types } from '@lintel/config';
import type { JsonObject } from '@lintel/core';
import type { JobReport } from '@lintel/jobs';
import { InvalidArgumentError } from 'commander';

export type Assignments = readonly (readonly [name: string, text: string])[];

export function addAssignment(given: string, earlier: Assignments = []): Assignments {
  const [, name, text = ''] = /^([\w-]+)=(.*)$/s.exec(given) ?? [];
  if (name === undefined) throw new InvalidArgumentError('It must be of the form name=value.');
  return [...earlier, [name.replaceAll('-', '_'), text]];
}

/** Text that is not of its parameter's type is passed on as it is, for the job to refuse. */
export function typedParameters(assignments: Assignments, schemas: JobReport['parameters']): JsonObject {
  return Object.fromEntries(assignments.map(([name, text]) => [name, typed(text, schemas[name]?.type) ?? text]));
}

function typed(text: string, type: unknown): unknown {
  if (type === 'boolean') return types.boolean.parse(text);
  if (type === 'array') return types.list.parse(text);
  return type === 'integer' || type === 'number' ? types.integer().parse(text) : text;
}

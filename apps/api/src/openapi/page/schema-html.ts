import { escaped } from '../../pages/page';
import type { Schema } from '../openapi';

const BOUNDS = {
  minLength: 'min length',
  maxLength: 'max length',
  minItems: 'min items',
  maxItems: 'max items',
  minimum: 'min',
  maximum: 'max',
  pattern: 'pattern',
  default: 'default',
} as const;

/** A schema's type and bounds on one line, and its fields as a list below. */
export function schemaHtml(schema: Schema): string {
  const notes = notesOf(schema).join(' · ');
  return `<span class="type">${typeOf(schema)}</span> <span class="muted">${escaped(notes)}</span>${fieldsOf(schema)}`;
}

function schemas(...parts: unknown[]): Schema[] {
  return parts.flat().filter((part): part is Schema => typeof part === 'object' && part !== null);
}

function choicesOf({ anyOf, oneOf }: Schema): Schema[] {
  return schemas(anyOf, oneOf);
}

function typeOf(schema: Schema): string {
  const name = schema.$ref?.split('/').at(-1);
  if (name) return `<a href="#record-${escaped(name)}">${escaped(name)}</a>`;
  const values = schema.enum ?? ('const' in schema ? [schema.const] : undefined);
  if (values) return escaped(values.map((value) => JSON.stringify(value)).join(' | '));
  if (choicesOf(schema).length > 0) return [...new Set(choicesOf(schema).map(typeOf))].join(' | ');
  const [item] = schemas(schema.items);
  return item ? `list of ${typeOf(item)}` : escaped([schema.type ?? 'any'].flat().join(' | '));
}

function notesOf(schema: Schema): string[] {
  const bounds = Object.entries(BOUNDS).flatMap(([key, label]) => {
    const value = schema[key];
    if (value === undefined || (key.startsWith('min') && key !== 'minimum' && value === 0)) return [];
    return `${label} ${key === 'pattern' ? schema.pattern : JSON.stringify(value)}`;
  });
  const closed = schema.additionalProperties === false ? ['no other keys'] : [];
  return [...new Set([...bounds, ...closed, ...choicesOf(schema).flatMap(notesOf), schema.description ?? ''])].filter(
    Boolean,
  );
}

function fieldsOf(schema: Schema): string {
  const fields = Object.entries(schema.properties ?? {}).map(([name, field]) => {
    const mark = schema.required?.includes(name) ? '<b title="required">*</b>' : '';
    return `<li><code>${escaped(name)}</code>${mark} ${schemaHtml(schemas(field)[0] ?? {})}</li>`;
  });
  const inner = [...choicesOf(schema), ...schemas(schema.items)].map(fieldsOf).filter(Boolean);
  return (fields.length > 0 ? `<ul>${fields.join('')}</ul>` : '') + inner.join('<div class="muted">or</div>');
}

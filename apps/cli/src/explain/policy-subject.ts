import { isJsonObject, type JsonObject } from '@lintel/core';
import { targetPath } from '@lintel/policy';
import { InvalidArgumentError } from 'commander';
import leven from 'leven';
import { UsageError } from '../exit-codes';

const TYPOS_FORGIVEN = 4;

/** `GET /v3/users?name=a`, also with a whole URL or without `/v3`. Undefined for the name of a rule. */
export function requestIn(subject: string): { method: string; url: URL } | undefined {
  const [, method, address] = /^([a-z]+)\s+((?:\/|https?:).*)$/i.exec(subject.trim()) ?? [];
  const url = address === undefined ? null : URL.parse(address, 'http://localhost');
  if (method === undefined || !url) return undefined;
  const start = url.pathname.search(/\/v3(\/|$)/);
  url.pathname = start < 0 ? `/v3${url.pathname}` : url.pathname.slice(start);
  return { method: method.toUpperCase(), url };
}

/** The message never repeats the name: it may be a token in the wrong place. */
export function knownRule(given: string, names: readonly string[]): string {
  const forms = [given.trim(), `identity:${given.trim()}`];
  const exact = forms.find((form) => names.includes(form));
  if (exact !== undefined) return exact;
  const distance = (name: string): number => Math.min(...forms.map((form) => leven(form.slice(0, 100), name)));
  const [near] = names.filter((name) => distance(name) <= TYPOS_FORGIVEN).sort((a, b) => distance(a) - distance(b));
  throw new UsageError(
    `No rule has this name. ${near ? `Did you mean ${near}?` : 'Give a rule, or a request such as "GET /v3/users".'}`,
  );
}

/** Adds `target.user.id=abc` to a target. `null`, `true` and `false` are those values, and all else is text. */
export function addToTarget(assignment: string, target: JsonObject = {}): JsonObject {
  const [, path, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
  if (path === undefined || text === undefined) throw new InvalidArgumentError('It must look like target.user.id=abc.');
  const value: unknown = ['null', 'true', 'false'].includes(text) ? JSON.parse(text) : text;
  const put = (within: unknown, [key = '', ...rest]: readonly string[]): JsonObject => {
    const known = isJsonObject(within) ? within : {};
    return { ...known, [key]: rest.length > 0 ? put(known[key], rest) : value };
  };
  return put(target, targetPath(path.trim()));
}

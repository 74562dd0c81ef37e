import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from '../harness';

function loadedAtStart(file: string, seen = new Set<string>()): Set<string> {
  for (const [, path] of readFileSync(join(REPOSITORY, 'dist', file), 'utf8').matchAll(/^(?:import|\}).*"(.+)";$/gm)) {
    if (seen.has(path)) continue;
    seen.add(path);
    if (path.startsWith('./')) loadedAtStart(path, seen);
  }
  return seen;
}

test('the program loads BullMQ only when it is used', () => {
  const packages = loadedAtStart('lintel.js');
  expect([packages.has('commander'), packages.has('bullmq')]).toEqual([true, false]);
});

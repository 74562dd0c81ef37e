import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lintelOnly, REPOSITORY } from '../harness';

/** The packages that a built file imports before it runs, through any of the bundle's other files. */
function importedAtStart(file: string): string[] {
  const code = readFileSync(join(REPOSITORY, 'dist', file), 'utf8');
  const names = Array.from(code.matchAll(/^import\s(?:[^"(]*\sfrom )?"(.+)";$/gm), ([, name]) => name);
  return names.flatMap((name) => (name.startsWith('.') ? importedAtStart(name) : name));
}

lintelOnly.describe('the built command', () => {
  test('leaves the libraries for XML and OpenID Connect until their first use', () => {
    const packages = importedAtStart('lintel.js');
    expect(packages).toContain('commander');
    expect(packages.filter((name) => /xml|saml|openid/.test(name))).toEqual([]);
  });
});

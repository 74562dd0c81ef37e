// Builds a release that does not exist: today's source with two files changed and a higher version.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { bundle, root } from '../../../../../apps/cli/bundle.js';

const [outdir, version] = process.argv.slice(2);
const manifest = join(root, 'package.json');

/** Each new file stands in for an old one, which only it can still import. */
const REPLACED = new Map([
  [join(root, 'packages/upgrade/src/migrations'), join(import.meta.dirname, 'migrations.ts')],
  [join(root, 'packages/resource/src/drivers/sql/project.tables'), join(import.meta.dirname, 'project.tables.ts')],
]);

const nextRelease = {
  name: 'next-release',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, importer }) => {
      const replacement = REPLACED.get(resolve(resolveDir, path));
      return replacement && replacement !== importer ? { path: replacement } : null;
    });
    bundler.onLoad({ filter: /package\.json$/ }, ({ path }) => {
      if (path !== manifest) return null;
      return { loader: 'json', contents: JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), version }) };
    });
  },
};

await bundle({ lintel: join(root, 'apps/cli/src/main.ts') }, outdir, [nextRelease]);
writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }');

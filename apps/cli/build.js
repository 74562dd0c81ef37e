// Bundles the workspace's code into dist/. Third-party packages stay outside, as the root's dependencies.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { transformFile } from '@swc/core';
import { build } from 'esbuild';

const root = join(import.meta.dirname, '../..');
const outdir = join(root, 'dist');

const workspace = {
  name: 'workspace',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path }) => (path.startsWith('@lintel/') ? null : { external: true }));
    // esbuild cannot emit the decorator metadata that Nest injects by.
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const { code } = await transformFile(path, { configFile: join(root, '.swcrc'), sourceMaps: 'inline' });
      return { contents: code, loader: 'js' };
    });
  },
};

await rm(outdir, { recursive: true, force: true });
await build({
  entryPoints: { lintel: join(import.meta.dirname, 'src/main.ts') },
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node24',
  keepNames: true,
  sourcemap: true,
  plugins: [workspace],
});

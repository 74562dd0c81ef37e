import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const LIBRARIES = ['preact', 'uqr'];

/** Writes the page into a folder, with its libraries bundled in. */
export async function buildAccountPage(outdir) {
  await build({
    absWorkingDir: import.meta.dirname,
    entryPoints: { index: 'src/index.html', icon: 'src/icon.svg', page: 'src/main.tsx', style: 'src/styles/index.css' },
    loader: { '.html': 'copy', '.svg': 'copy' },
    footer: { js: LIBRARIES.map(licenceComment).join('\n') },
    outdir,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
  });
}

function licenceComment(name) {
  return `/*! ${name}\n${readFileSync(new URL(`../../node_modules/${name}/LICENSE`, import.meta.url), 'utf8')}*/`;
}

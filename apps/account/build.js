import { build } from 'esbuild';

/** Writes the page into a folder, with its libraries bundled in. */
export async function buildAccountPage(outdir) {
  await build({
    absWorkingDir: import.meta.dirname,
    entryPoints: { index: 'src/index.html', icon: 'src/icon.svg', page: 'src/main.tsx', style: 'src/styles/index.css' },
    loader: { '.html': 'copy', '.svg': 'copy' },
    outdir,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
  });
}

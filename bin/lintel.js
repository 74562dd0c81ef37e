#!/usr/bin/env node
// Runs Lintel on the host's Node.js if that is new enough, and else on the one that is packaged with it.
// This folder must stay plain enough for Node.js 20.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runChild } from './run-child.js';

const NEEDED_NODE = 24;
// Left alone, V8 sizes its heap by the machine's memory, and a process takes 100 MB more for no more speed.
const HEAP_FLAGS = ['--max-semi-space-size=8', '--heap-growing-percent=30'];
// glibc would keep freed memory for each thread apart.
const env = { MALLOC_ARENA_MAX: '1', ...process.env };
const program = new URL('../dist/lintel.js', import.meta.url);

function packagedNode() {
  const platform = `${process.platform}-${process.arch}`;
  const name = platform === 'darwin-arm64' ? `node-bin-${platform}` : `node-${platform}`;
  try {
    return join(dirname(createRequire(import.meta.url).resolve(`${name}/package.json`)), 'bin/node');
  } catch {
    return fail(
      `Node.js ${NEEDED_NODE} is needed, this is ${process.version}, and the optional package ${name} is not installed. ` +
        'Install a newer Node.js, or install Lintel again with its optional dependencies.',
    );
  }
}

function fail(message) {
  console.error(`lintel: ${message}`);
  process.exit(1);
}

if (!existsSync(program)) {
  fail(`not built yet. Run "npm run build" in ${fileURLToPath(new URL('..', import.meta.url))}`);
} else {
  const node = Number.parseInt(process.versions.node) >= NEEDED_NODE ? process.execPath : packagedNode();
  // The channel carries nothing. It closes if this process is killed outright, and Lintel then stops too.
  const stdio = ['inherit', 'inherit', 'inherit', 'ipc'];
  process.exitCode = await runChild(node, [...HEAP_FLAGS, fileURLToPath(program), ...process.argv.slice(2)], {
    stdio,
    env,
  });
}

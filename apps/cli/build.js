import { join } from 'node:path';
import { bundle, root } from './bundle.js';

await bundle({ lintel: join(import.meta.dirname, 'src/main.ts') }, join(root, 'dist'));

import { join } from 'node:path';
import { buildAccountPage } from '@lintel/account/build';
import { bundle, root } from './bundle.js';

await bundle({ lintel: join(import.meta.dirname, 'src/main.ts') }, join(root, 'dist'));
await buildAccountPage(join(root, 'dist/account'));

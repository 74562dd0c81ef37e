import { join } from 'node:path';
import { buildAccountPage } from '@lintel/account/build';
import { bundle, root } from './bundle.js';
import { inlineFrameworks } from './inline-frameworks.js';

await bundle({ lintel: join(import.meta.dirname, 'src/main.ts') }, join(root, 'dist'), [inlineFrameworks]);
await buildAccountPage(join(root, 'dist/account'));

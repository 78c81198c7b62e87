// npm runs this before it packs, and when it installs from git. In the second case it has just
// installed the root's dependencies itself, which is all that a build needs.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspace.mjs';

const installedByNpm = existsSync(join(root, 'node_modules/.package-lock.json'));
await import(installedByNpm ? './build.mjs' : './setup.mjs');

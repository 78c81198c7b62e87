// `npm run bench`: also installs the libraries that are compared with, which nothing else needs.

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { install } from './install.mjs';
import './setup.mjs';
import { root } from './workspace.mjs';

install('@beamstore/bench');
const [first, ...rest] = process.argv.slice(2);
const isProgram = /^[a-z]+$/.test(first ?? '') && existsSync(join(root, 'bench', `${first}.mjs`));
const program = isProgram
  ? [`bench/${first}.mjs`, ...rest]
  : ['bench/main.mjs', ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, ['--expose-gc', ...program], {
  cwd: root,
  stdio: 'inherit',
});
process.exit(status ?? 1);

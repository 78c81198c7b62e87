// `npm run bench`: also installs the libraries that are compared with, which nothing else needs.

import { spawnSync } from 'node:child_process';
import { install } from './install.mjs';
import './setup.mjs';
import { root } from './workspace.mjs';

install('@beamstore/bench');
const [first, ...rest] = process.argv.slice(2);
const program =
  first === 'growth' ? ['bench/growth.mjs', ...rest] : ['bench/main.mjs', ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, ['--expose-gc', ...program], {
  cwd: root,
  stdio: 'inherit',
});
process.exit(status ?? 1);

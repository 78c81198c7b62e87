// `npm test`: sets up, gets the programs that tests need, and runs Vitest with any arguments.

import './setup.mjs';
import { spawnSync } from 'node:child_process';
import { installTools, TOOLS } from './tools.mjs';
import { root } from './workspace.mjs';

const missing = installTools();
const vitest = ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, vitest, { cwd: root, stdio: 'inherit' });

for (const tool of missing) {
  const { tests, brew } = TOOLS[tool];
  console.error(`Skipped ${tests}: ${tool} is not on the PATH.`);
  console.error(`  Get it with "sudo apt-get install ${tool}" or "brew install ${brew}".`);
}
const skipFails = missing.length > 0 && Boolean(process.env.CI);
if (skipFails) console.error('CI is set, so a skip is a failure.');
process.exit(skipFails ? 1 : (status ?? 1));

// `.ci/run`: installs what the jobs need, and runs them in two lanes side by side.
// `.ci/run <job> [arguments for Vitest]` runs one.

import './setup.mjs';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { findNode, findRedis } from './tested-versions.mjs';
import { installTools } from './tools.mjs';
import { root } from './workspace.mjs';

// The first lane mostly waits for servers. The second computes, so it has one worker.
const LANES = [
  [
    { name: 'redis-7.0', script: 'test:redis', redis: 'redis-7.0' },
    { name: 'redis-8', script: 'test:redis', redis: 'redis-8' },
    { name: 'valkey', script: 'test:redis', redis: 'valkey' },
    { name: 'servers', script: 'test:servers' },
  ],
  [
    { name: 'check', script: 'check' },
    { name: 'node-20', script: 'test', args: ['--maxWorkers=1'] },
    { name: 'node-24', script: 'test', args: ['--maxWorkers=1'], node: 24 },
    { name: 'install', script: 'test:install' },
  ],
];

/** A job with its environment. Whatever it lacks is installed here, outside any test's time limit. */
async function prepare({ node = 20, redis, ...job }) {
  if (redis) await findRedis(redis);
  const PATH = [dirname(await findNode(node)), process.env.PATH].join(delimiter);
  return { ...job, env: { ...process.env, CI: 'true', PATH, BEAMSTORE_TEST_REDIS: redis } };
}

async function run({ name, script, args = [], env }, moreArgs) {
  const started = performance.now();
  const words = ['run', script, '--', ...args, ...moreArgs];
  const child = spawn('npm', words, { cwd: root, env, stdio: ['ignore', 'pipe', 'pipe'] });
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on('line', (line) => console.log(`[${name}] ${line}`));
  }
  const [status] = await once(child, 'close');
  return { name, passed: status === 0, seconds: Math.round((performance.now() - started) / 1000) };
}

const [only, ...moreArgs] = process.argv.slice(2);
const chosen = LANES.map((lane) => lane.filter(({ name }) => !only || name === only));
if (chosen.flat().length === 0) {
  console.error(
    `The jobs are ${LANES.flat()
      .map(({ name }) => name)
      .join(', ')}.`,
  );
  process.exit(2);
}

installTools();
const lanes = await Promise.all(chosen.map((lane) => Promise.all(lane.map(prepare))));
const results = [];
await Promise.all(
  lanes.map(async (lane) => {
    for (const job of lane) results.push(await run(job, moreArgs));
  }),
);
for (const { name, passed, seconds } of results) {
  console.log(`${passed ? 'passed' : 'FAILED'}  ${name} in ${seconds} s`);
}
process.exitCode = results.every(({ passed }) => passed) ? 0 : 1;

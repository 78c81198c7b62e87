// `npm run test:redis`: every Redis topology and fault, and processes that race or are killed.

import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { chosenRedis } from './scripts/tested-versions.mjs';
import base from './vitest.config.mjs';

const installed = (name) => fileURLToPath(import.meta.resolve(name));

const plain = (name, include) => ({
  ...base,
  test: { ...base.test, name, include, exclude: [], maxWorkers: undefined },
});

const matrix = (name, exclude, alias = []) => ({
  resolve: { alias: [...base.resolve.alias, ...alias] },
  test: {
    name,
    include: ['packages/redis-common/matrix/*.test.ts'],
    exclude,
    // The adapters go through Vitest, or the aliases would not reach their imports of the clients.
    server: { deps: { ...base.test.server.deps, inline: [/\/packages\/adapter-[\w-]+\/dist\//] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

// Major 5 of each client skips the slowest files, which test what all clients share.
const EVERYTHING = [
  plain('processes', ['test/*-processes.test.ts', 'test/rollback-*.test.ts']),
  matrix('v6', []),
  matrix(
    'v5',
    ['**/{suite-*,command,exit,failovers}.test.ts'],
    [
      { find: /^ioredis$/, replacement: installed('ioredis-5') },
      { find: /^redis$/, replacement: installed('redis-5') },
    ],
  ),
];

// On a newer server: only what a server can affect, with the quick suite's share of that.
const SERVER_DEPENDENT = [
  plain('quick', [
    'packages/redis-common/test/**/*.test.ts',
    'test/{model,stored-data,rollback-*}.test.ts',
  ]),
  matrix('v6', ['**/{suite-shards,command,exit,socket-faults,urls}.test.ts']),
];

const isNewerServer = chosenRedis !== undefined && chosenRedis !== 'redis-7.0';

export default defineConfig({
  test: { maxWorkers: 2, projects: isNewerServer ? SERVER_DEPENDENT : EVERYTHING },
});

// `npm run test:redis`: every Redis topology and fault, and processes that race or are killed.
// Major 5 of each client skips the slowest files, which test what all clients share.

import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import base from './vitest.config.mjs';

const installed = (name) => fileURLToPath(import.meta.resolve(name));

const project = (name, exclude, alias = []) => ({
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

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      {
        ...base,
        test: {
          ...base.test,
          name: 'processes',
          include: ['test/*-processes.test.ts', 'test/rollback-*.test.ts'],
          exclude: [],
        },
      },
      project('v6', []),
      project(
        'v5',
        ['**/{suite-*,command,exit,failovers}.test.ts'],
        [
          { find: /^ioredis$/, replacement: installed('ioredis-5') },
          { find: /^redis$/, replacement: installed('redis-5') },
        ],
      ),
    ],
  },
});

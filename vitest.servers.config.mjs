// `npm run test:servers`: tests against servers from conda-forge. See scripts/conda-program.mjs.

import { defineConfig } from 'vitest/config';
import base from './vitest.config.mjs';

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ['{packages/*/test,test,examples}/**/*.servers.test.ts', 'test/*-processes.test.ts'],
    // The processes that race or are killed run on the other adapters in `npm run test:redis`.
    env: { BEAMSTORE_TEST_SHARED: 'postgres' },
    exclude: ['**/node_modules/**'],
    testTimeout: 120_000,
    // The first run installs each server in a `beforeAll`.
    hookTimeout: 600_000,
  },
});

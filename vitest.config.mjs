import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  // Tests run on the source. The child processes they start run on the build.
  resolve: {
    alias: [
      {
        find: /^(@beamstore\/core|beamstore)\/adapter$/,
        replacement: `${packages}/core/src/adapter.ts`,
      },
      { find: /^beamstore\/test-suite$/, replacement: `${packages}/test-suite/src/index.ts` },
      { find: /^@beamstore\/files\/node-av$/, replacement: `${packages}/files/src/node-av.ts` },
      { find: /^@beamstore\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages/*/test,test,examples}/**/*.test.ts'],
    exclude: ['**/node_modules/**', 'test/packaging.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: 2,
  },
});

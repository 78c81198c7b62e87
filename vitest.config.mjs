import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  // Tests run on the build, which Node loads several times faster than Vitest loads the source.
  resolve: {
    alias: [
      {
        find: /^(@beamstore\/core|beamstore)\/adapter$/,
        replacement: `${packages}/core/dist/adapter.js`,
      },
      { find: /^beamstore\/test-suite$/, replacement: `${packages}/test-suite/dist/index.js` },
      { find: /^@beamstore\/files\/node-av$/, replacement: `${packages}/files/dist/node-av.js` },
      { find: /^@beamstore\/([\w-]+)$/, replacement: `${packages}/$1/dist/index.js` },
    ],
  },
  test: {
    include: ['{packages/*/test,test,examples}/**/*.test.ts'],
    exclude: [
      '**/node_modules/**',
      'test/install/**',
      'test/*-processes.test.ts',
      'test/rollback-*.test.ts',
      '**/*.servers.test.ts',
    ],
    server: { deps: { external: [/\/packages\/[\w-]+\/dist\//] } },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: 2,
  },
});

// `npm run test:install`: installs the packages outside the checkout.

import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/packaging.test.ts'], testTimeout: 60_000, hookTimeout: 60_000 },
});

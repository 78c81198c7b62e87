import { step } from './workspace.mjs';

const PNPM = 'pnpm@12.29.0';

/** Installs the dependencies of the workspace packages that pnpm's `filter` selects. */
export function install(filter, ...flags) {
  console.error('Installing dependencies…');
  step(
    'npx',
    [
      '--yes',
      PNPM,
      'install',
      '--frozen-lockfile',
      '--ignore-scripts',
      '--filter',
      filter,
      ...flags,
    ],
    {
      shell: process.platform === 'win32',
      // With CI set, pnpm replaces a node_modules that npm made without asking first.
      env: { ...process.env, CI: 'true', npm_config_loglevel: 'warn' },
    },
  );
}

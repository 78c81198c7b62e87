import { spawnSync } from 'node:child_process';

/** The programs that tests run, each named as its Debian package is. */
export const TOOLS = {
  'redis-server': { versionFlag: '--version', brew: 'redis', tests: 'the Redis adapter tests' },
  ffmpeg: { versionFlag: '-version', brew: 'ffmpeg', tests: 'the tests on real media' },
  chromium: { versionFlag: '--version', brew: 'chromium', tests: 'the tests of the page' },
};

export function isInstalled(tool) {
  return spawnSync(tool, [TOOLS[tool].versionFlag], { stdio: 'ignore' }).status === 0;
}

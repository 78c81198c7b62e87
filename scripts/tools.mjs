import { spawnSync } from 'node:child_process';

/** The programs that tests run, each named as its Debian package is. */
export const TOOLS = {
  'redis-server': { versionFlag: '--version', brew: 'redis', tests: 'the Redis adapter tests' },
  ffmpeg: { versionFlag: '-version', brew: 'ffmpeg', tests: 'the tests on real media' },
  mkvtoolnix: {
    program: 'mkvmerge',
    versionFlag: '--version',
    brew: 'mkvtoolnix',
    tests: "the tests on mkvmerge's files",
  },
  chromium: { versionFlag: '--version', brew: 'chromium', tests: 'the tests of the page' },
};

export function isInstalled(tool) {
  const { program = tool, versionFlag = '--version' } = TOOLS[tool] ?? {};
  return spawnSync(program, [versionFlag], { stdio: 'ignore' }).status === 0;
}

function apt(...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync('apt-get', args, { env, stdio: ['ignore', 2, 2] }).status === 0;
}

/** As root on Debian, installs the programs that are missing. Gives those that still are. */
export function installTools(tools = Object.keys(TOOLS)) {
  const missingTools = () => tools.filter((tool) => !isInstalled(tool));
  const missing = missingTools();
  if (missing.length === 0 || process.getuid?.() !== 0 || !apt('--version')) return missing;
  console.error(`Installing ${missing.join(' and ')} with apt-get…`);
  apt('update', '-qq');
  apt('install', '-y', '-qq', '--no-install-recommends', ...missing);
  return missingTools();
}

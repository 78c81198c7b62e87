// Finds the programs that the wider suites take from conda-forge. `npm test` needs none of them.

import { execFile } from 'node:child_process';
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';

const run = promisify(execFile);

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const onPath = (program) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => resolve(folder, program))
    .filter(isProgram);

async function reportsVersion(path, version) {
  const { stdout } = await run(path, ['--version']).catch(() => ({ stdout: '' }));
  return version.test(stdout);
}

/** Where programs are installed: outside the checkout, so that every checkout shares them. */
export function programsFolder() {
  const { BEAMSTORE_PROGRAMS, XDG_CACHE_HOME } = process.env;
  // PostgreSQL refuses to run as root, and other users cannot enter root's home.
  const cache =
    process.getuid?.() === 0 ? '/var/cache' : XDG_CACHE_HOME || join(homedir(), '.cache');
  return resolve(BEAMSTORE_PROGRAMS || join(cache, 'beamstore-programs'));
}

/** Makes a symbolic link unless the name is taken, in one atomic step. */
function tryLink(target, path) {
  try {
    symlinkSync(target, path);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

/** Runs `work` in one process at a time. The lock is a link to its holder's process id. */
async function withLock(lock, work) {
  while (!tryLink(`${process.pid}`, lock)) {
    try {
      process.kill(Number(readlinkSync(lock)), 0);
    } catch (error) {
      if (error.code === 'ESRCH') rmSync(lock, { force: true });
    }
    await setTimeout(100);
  }
  try {
    await work();
  } finally {
    rmSync(lock, { force: true });
  }
}

// A conda prefix cannot be moved once it is made. So it is made under a name of its own, and a
// link to it appears only when it is whole.
async function install(micromamba, spec, link) {
  const folder = mkdtempSync(`${link}-`);
  chmodSync(folder, 0o755);
  const prefix = join(folder, 'env');
  const source = ['--override-channels', '--channel', 'conda-forge'];
  const places = ['--root-prefix', join(programsFolder(), 'mamba'), '--prefix', prefix];
  let isKept = false;
  console.error(`Installing ${spec} from conda-forge…`);
  try {
    await run(micromamba, ['create', '--yes', '--quiet', ...source, ...places, spec]);
    isKept = tryLink(prefix, link);
  } finally {
    if (!isKept) rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * The full path of a program: the one on the PATH, or else one that `micromamba` installs from
 * conda-forge, once. Rejects with a line that says what to install if neither works.
 *
 * `spec` is the conda-forge package, if it is not named as the program is. With `version`, a program
 * on the PATH is taken only if the output of `--version` matches.
 *
 * @example
 * await findProgram('mediamtx');
 * await findProgram('weed', { spec: 'seaweedfs' });
 * await findProgram('redis-server', { spec: 'redis-server=8', version: /v=8\./ });
 */
export async function findProgram(program, { spec = program, version } = {}) {
  for (const path of onPath(program)) {
    if (!version || (await reportsVersion(path, version))) return path;
  }
  const missing = (reason, cause) =>
    new Error(`Install ${program} (${spec} on conda-forge) and put it on the PATH: ${reason}.`, {
      cause,
    });

  const link = join(programsFolder(), spec.replace(/[^\w.-]+/g, '-'));
  if (!existsSync(link)) {
    const [micromamba] = onPath('micromamba');
    if (!micromamba) throw missing('micromamba is not there to do it');
    mkdirSync(programsFolder(), { recursive: true });
    await withLock(`${link}.lock`, async () => {
      if (existsSync(link)) return;
      // A link whose folder was deleted.
      rmSync(link, { force: true });
      await install(micromamba, spec, link).catch((error) => {
        throw missing('micromamba failed to', error);
      });
    });
  }
  const path = join(realpathSync(link), 'bin', program);
  if (!isProgram(path)) throw missing('that package has no such program');
  return path;
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { open } from 'lmdb';
import { onTestFinished } from 'vitest';

const CHILD = fileURLToPath(new URL('child.mjs', import.meta.url));

export const PATIENCE = { timeout: 20_000, interval: 10 };

/** A folder that goes when the test ends. */
export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'beamstore-lmdb-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A driver that is closed when the test ends. */
export function driverAt(path = tempFolder(), options = {}) {
  const driver = new LmdbDriver(path, options);
  onTestFinished(() => driver.close());
  return driver;
}

/** Works on the database itself. No driver in this process may have it open. */
export async function withDatabase(path, work) {
  const options = { encoding: 'binary', keyEncoding: 'binary', overlappingSync: false } as const;
  const database = open(path, { ...options, noSubdir: false });
  try {
    return work(database);
  } finally {
    await database.close();
  }
}

/** Runs one of the roles in child.mjs, in a process that ends with the test. */
export function start(role, path, { fileBlocks = 'unlimited' } = {}) {
  const command = [`ulimit -f ${fileBlocks}; exec "$@"`, 'sh', process.execPath, CHILD, role, path];
  const child = spawn('sh', ['-c', ...command], { stdio: ['pipe', 'pipe', 'inherit'] });
  const ended = once(child, 'close').then(([code, signal]) => signal ?? code);
  const said = [];
  createInterface(child.stdout).on('line', (line) => said.push(JSON.parse(line)));
  const kill = () => {
    child.kill('SIGKILL');
    return ended;
  };
  onTestFinished(kill);
  return { said, ended, kill, resume: () => child.stdin.end() };
}

/** Runs a role to its end, and gives what it said. */
export async function run(role, path, options = {}) {
  const { said, ended } = start(role, path, options);
  const status = await ended;
  if (status !== 0) throw new Error(`${role} ended with ${status}`);
  return said;
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const BIN = join(ROOT, 'dist/cli/bin.js');
export const SAMPLE = join(ROOT, 'examples/clip.mp4');

const scratch = mkdtempSync(join(tmpdir(), 'beamstore-cli-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export const newFolder = () => mkdtempSync(join(scratch, 'run-'));

/** Starts a program. `done` gives its exit code and all that it printed. */
export function start(program: string, args: string[], cwd: string, env: object = {}) {
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, BEAMSTORE_URL: undefined, BEAMSTORE_ARCHIVE: undefined, ...env },
  });
  const [out, err]: Buffer[][] = [[], []];
  child.stdout.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  const done = once(child, 'close').then(([code]) => {
    const bytes = Buffer.concat(out);
    return { code, bytes, stdout: `${bytes}`, stderr: `${Buffer.concat(err)}` };
  });
  return { child, done };
}

/** The command, run in a new folder. */
export function shell(env: object = {}) {
  const folder = newFolder();
  const launch = (...args: string[]) => start(process.execPath, [BIN, ...args], folder, env);
  return { folder, launch, run: (...args: string[]) => launch(...args).done };
}

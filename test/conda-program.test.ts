import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, beforeEach, expect, it } from 'vitest';

const helper = new URL('../scripts/conda-program.mjs', import.meta.url).href;
let dir: string;
beforeEach(() => {
  dir = mkdtempSync(join(tmpdir(), 'beamstore-programs-'));
  mkdirSync(join(dir, 'bin'));
});
afterEach(() => rmSync(dir, { recursive: true }));

const addProgram = (name, body) =>
  writeFileSync(join(dir, 'bin', name), `#!/bin/sh\nPATH=/usr/bin:/bin\n${body}`, { mode: 0o755 });

/** A stand-in that notes its arguments, and puts a program `demo` in the prefix. */
const addMicromamba = () =>
  addProgram(
    'micromamba',
    `echo "$@" >> ${dir}/calls
     while [ "$1" != --prefix ]; do shift; done
     mkdir -p "$2/bin" && cp "$0" "$2/bin/demo"`,
  );

async function find(args) {
  const code = `import { findProgram } from '${helper}'; console.log(await findProgram(${args}));`;
  const env = { PATH: join(dir, 'bin'), BEAMSTORE_PROGRAMS: join(dir, 'cache') };
  const node = promisify(execFile)(process.execPath, ['--input-type=module', '-e', code], { env });
  return (await node).stdout.trim();
}

it('takes the program on the PATH, unless it has another version', async () => {
  addProgram('demo', 'echo v=7');
  addMicromamba();
  expect(await find(`'demo', { version: /v=7/ }`)).toBe(join(dir, 'bin', 'demo'));
  expect(await find(`'demo', { version: /v=8/ }`)).toContain('/cache/');
});

it('installs once, from conda-forge alone, for processes that ask together, and after one died', async () => {
  addMicromamba();
  mkdirSync(join(dir, 'cache'));
  symlinkSync(`${2 ** 30}`, join(dir, 'cache', 'other.lock'));
  const paths = await Promise.all([1, 2, 3].map(() => find(`'demo'`)));
  expect(new Set(paths).size).toBe(1);
  expect(readFileSync(join(dir, 'calls'), 'utf8')).toMatch(
    /^create .*--override-channels --channel conda-forge .* demo\n$/,
  );
  expect(await find(`'demo', { spec: 'other' }`)).toContain('/cache/other-');
});

it('says what to install when micromamba is missing or fails', async () => {
  const ask = () => find(`'demo', { spec: 'demos' }`);
  await expect(ask()).rejects.toThrow(/Install demo \(demos on conda-forge\).*is not there/);
  addProgram('micromamba', 'exit 1');
  await expect(ask()).rejects.toThrow(/Install demo \(demos on conda-forge\).*failed/);
});

// Packs the build, and installs it in projects outside the checkout.

import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { findNode } from '../../scripts/tested-versions.mjs';
import { manifestIn, root } from '../../scripts/workspace.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'beamstore-install-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export const manifest = manifestIn(root);
export const SAMPLE = join(root, 'examples/clip.mp4');

// Without what npm and Vitest add, which would point a nested one back at this checkout.
const OUTSIDE = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_|INIT_CWD|NODE_(PATH|ENV)|VITEST)/.test(name),
  ),
);

/** A folder to run programs in, by default with the Node that runs the tests. */
export async function newProject({ node = undefined, env = {}, folder = undefined } = {}) {
  folder ??= mkdtempSync(join(scratch, 'project-'));
  const program = node ? await findNode(node) : process.execPath;
  const PATH = [join(folder, 'node_modules/.bin'), dirname(program), OUTSIDE.PATH].join(delimiter);
  const options = { cwd: folder, env: { ...OUTSIDE, PATH, ...env }, maxBuffer: Infinity };
  const project = {
    folder,
    /** Gives what the command printed. Rejects with all of it if the command fails. */
    run: (command, ...args) =>
      promisify(execFile)(command, args, options).then(
        ({ stdout }) => stdout,
        (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
      ),
    write: (file, text) => writeFileSync(join(folder, file), text),
    /** Copies a file or folder of test/install. */
    copy: (path, to) =>
      cpSync(new URL(path, import.meta.url), join(folder, to), { recursive: true }),
    async install(...specs) {
      if (!existsSync(join(folder, 'package.json'))) project.write('package.json', '{}');
      const flags = ['--prefer-offline', '--no-audit', '--ignore-scripts'];
      await project.run('npm', 'install', ...flags, ...specs);
      return project;
    },
    /** What the installed packages take of the disk, in MB. */
    async size() {
      return Number.parseInt(await project.run('du', '-sk', 'node_modules'), 10) / 1024;
    },
  };
  return project;
}

export const install = async (...specs) => (await newProject()).install(...specs);

const tarballs = new Map();

/** The tarball that `npm pack` makes of a package. */
export function pack(folder = root) {
  const make = async () => {
    const { run } = await newProject();
    const into = mkdtempSync(join(scratch, 'pack-'));
    return join(
      into,
      (await run('npm', 'pack', '--silent', '--pack-destination', into, folder)).trim(),
    );
  };
  return tarballs.get(folder) ?? tarballs.set(folder, make()).get(folder);
}

/** The names by which a package's entry points are imported. */
export function entryPointsOf(folder) {
  const { name, exports } = manifestIn(folder);
  return Object.keys(exports)
    .filter((path) => path !== './package.json')
    .map((path) => name + path.slice(1));
}

/** Those that load only with an optional peer. */
const NEED_A_PEER = /\/(test-suite|nestjs|prisma|prometheus|(adapter-)?node-redis)$/;
export const needsNoPeer = (entry) => !NEED_A_PEER.test(entry);

/** What a clone of the checkout would hold, if all were committed. */
export async function newClone() {
  const [checkout, clone] = [await newProject({ folder: root }), await newProject()];
  const files = await checkout.run(
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  );
  for (const file of files.split('\0').filter((each) => each && existsSync(join(root, each)))) {
    cpSync(join(root, file), join(clone.folder, file));
  }
  return clone;
}

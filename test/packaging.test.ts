import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { publint } from 'publint';
import { afterAll, describe, expect, it } from 'vitest';
import { packages, root } from '../scripts/workspace.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'beamstore-packaging-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const manifest = manifestOf(root);
const folders = packages.map((name) => join(root, 'packages', name));

// Without what `npm test` adds, which would point a nested npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD|NODE_PATH)/.test(name)),
);
const run = async (cwd, command, ...args) =>
  (
    await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    })
  ).stdout;

/** Packs the build that `npm test` has just made, from a copy so that no script rebuilds it. */
async function packAnew(folder) {
  const copy = mkdtempSync(join(scratch, 'pack-'));
  const { scripts: _, ...rest } = manifestOf(folder);
  for (const path of rest.files) cpSync(join(folder, path), join(copy, path), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify(rest));
  return join(copy, (await run(copy, 'npm', 'pack', '--silent')).trim());
}

const tarballs = new Map();
const pack = (folder) => tarballs.get(folder) ?? tarballs.set(folder, packAnew(folder)).get(folder);

async function install(...specs) {
  const project = mkdtempSync(join(scratch, 'project-'));
  writeFileSync(join(project, 'package.json'), '{}');
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', ...specs);
  return project;
}

/** Has the command, `import`, `require` and the compiler each use an installation. */
async function expectToWork(project, { core, memory, server, others }) {
  const beamstore = (...args) =>
    run(project, join(project, 'node_modules/.bin/beamstore'), ...args);
  expect((await beamstore('--version')).trim()).toBe(manifest.version);
  await beamstore('import', join(root, 'examples/clip.mp4'), '--name', 'clip');
  await beamstore('export', 'clip', 'part.mp4', '--from', '1s');
  expect(existsSync(join(project, 'part.mp4'))).toBe(true);

  const fetchPage = `
    const media = new (require('${core}').MediaStore)({ driver: new (require('${memory}').MemoryDriver)() });
    require('${server}').serve({ media, port: 0 }).then(async ({ url, close }) => {
      for (const path of ['', 'assets/main.js', 'assets/hls.js']) console.log(String((await fetch(url + path)).status));
      await close();
    });`;
  expect(await run(project, process.execPath, '-e', fetchPage)).toBe('200\n200\n200\n');

  const use = `new MediaStore({ driver: new MemoryDriver() }).putFormat({ url: 'ok', streams: [] })`;
  const imports = [
    `import { MediaStore } from '${core}';`,
    `import { MemoryDriver } from '${memory}';`,
    ...others.map((name, nth) => `export * as other${nth} from '${name}';`),
  ];
  const requires = [
    `const { MediaStore } = require('${core}');`,
    `const { MemoryDriver } = require('${memory}');`,
    ...others.map((name) => `require('${name}');`),
  ];
  const programs = { 'a.mjs': imports, 'a.cjs': requires, 'a.mts': imports, 'a.cts': imports };
  for (const [file, lines] of Object.entries(programs)) {
    const typed = file.endsWith('ts') ? '// @ts-expect-error\nnew MediaStore({ driver: 1 });' : '';
    writeFileSync(join(project, file), [...lines, `${use}.then(console.log);`, typed].join('\n'));
  }
  for (const file of ['a.mjs', 'a.cjs'])
    expect(await run(project, process.execPath, file)).toBe('ok\n');
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  await run(
    project,
    process.execPath,
    tsc,
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    'a.mts',
    'a.cts',
  );
}

const FROM_ROOT = {
  core: 'beamstore',
  memory: 'beamstore/memory',
  server: 'beamstore/server',
  others: [
    'adapter',
    'lmdb',
    'ioredis',
    'keyv',
    'files',
    'fetch',
    'express',
    'trpc',
    'otel',
    'server',
  ].map((path) => `beamstore/${path}`),
};

describe('outside the checkout', { timeout: 300_000 }, () => {
  it('works from the tarball, and loads no client on import', async () => {
    const project = await install(await pack(root));
    await expectToWork(project, FROM_ROOT);
    for (const name of ['ioredis', 'lmdb', 'mediabunny'])
      rmSync(join(project, 'node_modules', name), { recursive: true });
    await run(project, process.execPath, '-e', `require('beamstore')`);
  });

  it('works from git', async () => {
    const repository = join(scratch, 'repository');
    mkdirSync(repository);
    const files = await run(
      root,
      'git',
      'ls-files',
      '-z',
      '--cached',
      '--others',
      '--exclude-standard',
    );
    for (const file of files.split('\0').filter((each) => each && existsSync(join(root, each)))) {
      cpSync(join(root, file), join(repository, file));
    }
    const git = (...args) =>
      run(
        repository,
        'git',
        '-c',
        'user.name=test',
        '-c',
        'user.email=test@example.invalid',
        '-c',
        'commit.gpgsign=false',
        ...args,
      );
    await git('init');
    await git('add', '.');
    await git('commit', '-m', 'Snapshot');
    await expectToWork(await install(`git+${pathToFileURL(repository)}`), FROM_ROOT);
  });

  it('works from the scoped packages', async () => {
    const project = await install(...(await Promise.all(folders.map(pack))));
    const others = [
      'core/adapter',
      'adapter-lmdb',
      'adapter-ioredis',
      'adapter-node-redis',
      'adapter-keyv',
      'adapter-folder',
      'adapter-s3',
      'files',
      'cli',
    ].map((name) => `@beamstore/${name}`);
    await expectToWork(project, {
      core: '@beamstore/core',
      memory: '@beamstore/adapter-memory',
      server: '@beamstore/cli',
      others,
    });
    await run(project, process.execPath, '-e', `import('@beamstore/test-suite')`);
  });
});

it.each([root, ...folders])('has exports that publint accepts: %s', async (folder) => {
  const tarball = new Uint8Array(readFileSync(await pack(folder))).buffer;
  const { messages } = await publint({ pack: { tarball }, level: 'warning' });
  expect(messages).toEqual([]);
});

it('asks, in the root package, for all that the packages it carries depend on', () => {
  const needs = ({ dependencies, peerDependencies }) =>
    Object.entries({ ...dependencies, ...peerDependencies });
  const wanted = folders
    .flatMap((folder) => needs(manifestOf(folder)))
    .filter(([name]) => !name.startsWith('@beamstore/'));
  expect(Object.fromEntries(needs(manifest))).toEqual(Object.fromEntries(wanted));
  expect(new Set(folders.map((folder) => manifestOf(folder).version))).toEqual(
    new Set([manifest.version]),
  );
});

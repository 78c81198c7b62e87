// Each way to install: the tarball, git, the scoped packages, and `npm start` in a clone.

import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { packageFolders, root } from '../../scripts/workspace.mjs';
import { startRedis } from '../support/redis-server.ts';
import {
  entryPointsOf,
  install,
  manifest,
  needsNoPeer,
  newClone,
  newProject,
  pack,
  SAMPLE,
} from './support.ts';

/** Has the command, the page, `import`, `require` and the compiler each use an installation. */
async function expectToWork({ run, write, folder }, { core, memory, server, entries }) {
  expect((await run('beamstore', '--version')).trim()).toBe(manifest.version);
  await run('beamstore', 'import', SAMPLE, '--name', 'clip');
  await run('beamstore', 'export', 'clip', 'part.mp4', '--from', '1s');
  expect(existsSync(join(folder, 'part.mp4'))).toBe(true);

  const fetchPage = `
    const media = new (require('${core}').MediaStore)({ driver: new (require('${memory}').MemoryDriver)() });
    require('${server}').serve({ media, port: 0 }).then(async ({ url, close }) => {
      for (const path of ['', 'assets/main.js', 'assets/hls.js']) console.log(String((await fetch(url + path)).status));
      await close();
    });`;
  for (const flags of [[], ['--no-experimental-require-module']]) {
    expect(await run('node', ...flags, '-e', fetchPage)).toBe('200\n200\n200\n');
  }

  const use = `new MediaStore({ driver: new MemoryDriver() }).putFormat({ url: 'ok', streams: [] })`;
  const imports = [
    `import { MediaStore } from '${core}';`,
    `import { MemoryDriver } from '${memory}';`,
    ...entries.map((name, nth) => `export * as entry${nth} from '${name}';`),
  ];
  const requires = [
    `const { MediaStore } = require('${core}');`,
    `const { MemoryDriver } = require('${memory}');`,
    ...entries.map((name) => `require('${name}');`),
  ];
  const programs = { 'a.mjs': imports, 'a.cjs': requires, 'a.mts': imports, 'a.cts': imports };
  for (const [file, lines] of Object.entries(programs)) {
    const typed = file.endsWith('ts') ? '// @ts-expect-error\nnew MediaStore({ driver: 1 });' : '';
    write(file, [...lines, `${use}.then(console.log);`, typed].join('\n'));
  }
  for (const args of [['a.mjs'], ['a.cjs'], ['--no-experimental-require-module', 'a.cjs']]) {
    expect(await run('node', ...args)).toBe('ok\n');
  }
  const tsc = [join(root, 'node_modules/typescript/bin/tsc'), '--noEmit', '--strict'];
  await run('node', ...tsc, '--skipLibCheck', '--module', 'nodenext', 'a.mts', 'a.cts');
}

const FROM_ROOT = {
  core: 'beamstore',
  memory: 'beamstore/memory',
  server: 'beamstore/server',
  entries: entryPointsOf(root).filter(needsNoPeer),
};

it('works from the tarball, in 65 MB, with nothing that needs a later Node than 20', async () => {
  const project = await (await newProject({ node: 20 })).install('--engine-strict', await pack());
  expect(await project.size()).toBeLessThanOrEqual(65);
  await expectToWork(project, FROM_ROOT);

  const installed = (path) => join(project.folder, 'node_modules', path);
  for (const path of ['cli/server/page/hls.js.LICENSE', 'core/lru-cache.LICENSE']) {
    expect(readFileSync(installed(`beamstore/dist/${path}`), 'utf8')).toMatch(/license/i);
  }
  // The main entry point loads no client.
  for (const name of ['ioredis', 'lmdb', 'mediabunny'])
    rmSync(installed(name), { recursive: true });
  await project.run('node', '-e', `require('beamstore')`);
});

it('works from git', async () => {
  const { run, folder } = await newClone();
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  await run('git', 'init');
  await run('git', 'add', '.');
  await run('git', ...settings.flatMap((each) => ['-c', each]), 'commit', '-m', 'Snapshot');
  const url = `git+${pathToFileURL(folder)}`;
  await expectToWork(await install('--ignore-scripts=false', url), FROM_ROOT);
});

it('works from all the scoped packages', async () => {
  const project = await install(...(await Promise.all(packageFolders.map(pack))));
  await expectToWork(project, {
    core: '@beamstore/core',
    memory: '@beamstore/adapter-memory',
    server: '@beamstore/cli',
    entries: packageFolders.flatMap(entryPointsOf).filter(needsNoPeer),
  });
  await project.run('node', '-e', `import('@beamstore/test-suite')`);
});

it.each([
  ['adapter-ioredis', 'ioredis', 'IoredisDriver'],
  ['adapter-node-redis', 'redis', 'NodeRedisDriver'],
])(
  'caches on Redis with core and %s, in 10 MB besides the client',
  async (adapter, client, name) => {
    const folders = ['core', 'redis-common', adapter].map((each) => join(root, 'packages', each));
    const project = await (await newProject({ node: 20 })).install('--engine-strict', client);
    const before = await project.size();
    await project.install('--engine-strict', ...(await Promise.all(folders.map(pack))));
    expect((await project.size()) - before).toBeLessThanOrEqual(10);

    const redis = await startRedis();
    onTestFinished(() => redis.stop());
    const readme = readFileSync(
      join(project.folder, `node_modules/@beamstore/${adapter}/README.md`),
      'utf8',
    );
    const [, sample] = /^```ts\n(.*?)^```/ms.exec(readme);
    const address = `new ${name}('redis://127.0.0.1:6379')`;
    expect(sample).toContain(address);
    project.write('sample.mjs', sample.replace(address, `new ${name}('${redis.url}')`));
    expect(await project.run('node', 'sample.mjs')).toBe('hello\n');
  },
);

it('starts in a fresh clone with only what it takes to build and run, and can then do the rest', async () => {
  const { run, folder } = await newClone();
  expect(await run('npm', 'start')).toMatch(/Imported.*Asked.*Exported/s);
  expect(await run('npm', 'start', '--', 'ls')).toBe('beamstore-sample\n');
  const installed = readdirSync(join(folder, 'node_modules/.pnpm'));
  expect(installed.length).toBeLessThan(120);
  expect(installed.filter((name) => /vitest|prisma|nestjs|node-av/.test(name))).toEqual([]);

  await run('npm', 'run', 'build');
  expect(await run('npm', 'start', '--', 'ls')).toBe('beamstore-sample\n');
  expect(existsSync(join(folder, 'dist/core/index.d.ts'))).toBe(true);
});

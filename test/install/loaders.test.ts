// The compilers, test runners and project templates that load the package in their own ways.

import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { root } from '../../scripts/workspace.mjs';
import { startRedis } from '../support/redis-server.ts';
import { entryPointsOf, install, needsNoPeer, newProject, pack, SAMPLE } from './support.ts';

const entries = entryPointsOf(root).filter(needsNoPeer);

it.each([20, 24])('gives import and require the same objects on Node %i', async (node) => {
  const { run, write } = await (await newProject({ node })).install(await pack());
  write(
    'both.cjs',
    `for (const entry of ${JSON.stringify(entries)}) {
      const required = Object.entries(require(entry));
      import(entry).then((imported) => {
        if (required.length > 0 && required.every(([name, value]) => imported[name] === value)) console.log(entry);
      });
    }`,
  );
  expect((await run('node', 'both.cjs')).trim().split('\n').sort()).toEqual(entries.toSorted());
});

describe('TypeScript 5, checking the declarations too', () => {
  const PROGRAM = `
    import { Cache } from 'beamstore';
    import { MemoryDriver } from 'beamstore/memory';
    ${entries.map((entry, nth) => `export * as entry${nth} from '${entry}';`).join('\n')}
    export const cache = new Cache({ store: new MemoryDriver() });
    // @ts-expect-error
    export const wrong = () => new Cache({ store: 1 });
    cache.getOrSet('k', () => 'ok').then(console.log);`;
  const COMMON = ['--strict', '--target', 'es2022', '--esModuleInterop', '--types', 'node'];

  it.each([
    ['commonjs', 'node'],
    ['node16', 'node16'],
  ])('compiles CommonJS with module %s and moduleResolution %s', async (module, resolution) => {
    const { run, write } = await install(await pack(), 'typescript@5');
    write('a.ts', PROGRAM);
    await run('tsc', ...COMMON, '--module', module, '--moduleResolution', resolution, 'a.ts');
    expect(await run('node', 'a.js')).toBe('ok\n');
  });

  it('takes a class for the same type in both kinds of module', async () => {
    const { run, write } = await install(await pack(), 'typescript@5');
    write('a.cts', PROGRAM);
    write(
      'b.mts',
      `import { Cache } from 'beamstore';
      import { cache } from './a.cjs';
      const same: Cache = cache;
      if (!(same instanceof Cache)) process.exit(1);`,
    );
    await run('tsc', ...COMMON, '--module', 'node16', 'b.mts');
    expect(await run('node', 'b.mjs')).toBe('ok\n');
  });
});

it.each([29, 30])('works in Jest %i with its default settings', async (major) => {
  const redis = await startRedis();
  onTestFinished(() => redis.stop());
  const project = await newProject({ env: { REDIS_URL: redis.url, SAMPLE } });
  await project.install(await pack(), `jest@${major}`);
  project.copy('programs/jest.test.js', 'uses.test.js');
  project.write(
    'loads.test.js',
    `it.each(${JSON.stringify(entries)})('%s', (entry) => void require(entry));`,
  );
  const { numPassedTests, success } = JSON.parse(await project.run('jest', '--json'));
  expect([success, numPassedTests]).toEqual([true, 10 + entries.length]);
});

const NO_EXTRAS = ['--no-observe', '--skip-skills'];

it.each([
  { nest: 11, node: 20, type: 'CommonJS', flags: [] },
  { nest: 12, node: 24, type: 'CommonJS', flags: ['--type', 'cjs', ...NO_EXTRAS] },
  { nest: 12, node: 24, type: 'ESM', flags: ['--type', 'esm', ...NO_EXTRAS] },
])('works in the $type project that `nest new` $nest makes', async ({ nest, node, flags }) => {
  const parent = await (await newProject({ node })).install(`@nestjs/cli@${nest}`);
  await parent.run('nest', 'new', 'app', '--skip-git', '--skip-install', '-p', 'npm', ...flags);
  const app = await newProject({ node, folder: join(parent.folder, 'app') });
  await app.install(await pack());
  app.copy('programs/app.module.ts', 'src/app.module.ts');
  // The template's own test asks the application for its greeting.
  await app.run('npm', 'run', 'test:e2e');
  await app.run('npm', 'run', 'build');
  app.write(
    'greet.mjs',
    `import { NestFactory } from '@nestjs/core';
    import { AppModule } from './dist/app.module.js';
    const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
    await app.listen(0, '127.0.0.1');
    console.log(await (await fetch(await app.getUrl())).text());
    await app.close();`,
  );
  expect(await app.run('node', 'greet.mjs')).toBe('Hello World!\n');
});

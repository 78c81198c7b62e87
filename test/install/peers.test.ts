// Every peer, at the lowest version of its range on Node 20 and at the highest on Node 24.

import { readdirSync, readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { startPostgres } from '../../scripts/postgres-server.mjs';
import { manifestIn, packageFolders, root } from '../../scripts/workspace.mjs';
import { startRedis } from '../support/redis-server.ts';
import { startS3 } from '../support/s3-server.ts';
import { entryPointsOf, newProject, pack } from './support.ts';

const peers: [string, string][] = Object.entries(
  Object.assign({}, ...[root, ...packageFolders].map((each) => manifestIn(each).peerDependencies)),
);

/** What a peer is of no use without, at the same version. */
const COMPANIONS = {
  '@nestjs/common': ['@nestjs/core', '@nestjs/platform-express'],
  '@prisma/client': ['prisma', '@prisma/adapter-libsql'],
};

const lowest = (range) => /\d+\.\d+\.\d+/.exec(range)[0];
const highest = (range) => range.split(' || ').at(-1);

it('has a program for each peer', () => {
  const folder = new URL('peers/', import.meta.url);
  const named = readdirSync(folder).flatMap(
    (file) =>
      /^\/\/ Peers: (.*)/.exec(readFileSync(new URL(file, folder), 'utf8'))?.[1].split(', ') ?? [],
  );
  // The compiler uses the last.
  expect([...named, '@types/node'].sort()).toEqual(peers.map(([name]) => name).sort());
});

it.each([
  ['lowest', lowest, 20, ['reflect-metadata@0.1']],
  ['highest', highest, 24, ['reflect-metadata@0.2', 'vite']],
])('works with the %s version of each', async (_, end, node, theirPeers) => {
  const [redis, s3, postgres] = await Promise.all([startRedis(), startS3(), startPostgres()]);
  onTestFinished(() => Promise.all([redis.stop(), s3.stop(), postgres.stop()]));
  const env = {
    ...s3.env,
    S3_URL: s3.url(),
    POSTGRES_URL: postgres.url,
    REDIS_URL: redis.url,
    CHECKPOINT_DISABLE: '1',
    // Generating never runs the migration engine, but Prisma downloads it unless it is given one.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  };
  const project = await newProject({ node, env });
  const specs = peers.flatMap(([name, range]) =>
    [name, ...(COMPANIONS[name] ?? [])].map((each) => `${each}@${end(range)}`),
  );
  // The peers need not accept each other: Vitest asks for a later OpenTelemetry than the lowest.
  await project.install(
    '--legacy-peer-deps',
    await pack(),
    ...specs,
    ...theirPeers,
    'typescript@5',
  );
  project.copy('peers', 'test');
  await project.run('prisma', 'generate', '--no-hints', '--schema', 'test/schema.prisma');
  const limits = ['--maxWorkers=1', '--testTimeout=120000'];
  expect(await project.run('vitest', 'run', ...limits)).toMatch(/\d+.* passed/);

  const exports = entryPointsOf(root).map(
    (entry, nth) => `export * as entry${nth} from '${entry}';`,
  );
  const typed = `
    import { MemoryDriver } from 'beamstore/memory';
    const bytes: Buffer | undefined = await new MemoryDriver().get('k');
    // @ts-expect-error
    bytes?.absent();`;
  project.write('types.mts', [...exports, typed].join('\n'));
  await project.run(
    'tsc',
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    'types.mts',
  );
});

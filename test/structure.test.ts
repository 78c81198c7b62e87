import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { filesIn, packages, root } from '../scripts/workspace.mjs';

/** Each row may import from the rows after it, as docs/architecture.md draws them. */
const PACKAGES = [
  ['cli', 'integrations', 'test-suite'],
  [
    'files',
    'adapter-memory',
    'adapter-lmdb',
    'adapter-keyv',
    'adapter-folder',
    'adapter-s3',
    'adapter-postgres',
    'adapter-ioredis',
    'adapter-node-redis',
  ],
  ['redis-common'],
  ['core'],
];
const CORE_FOLDERS = [
  ['redisio'],
  ['media'],
  ['cache', 'jobs', 'locks', 'limits', 'collections', 'sharding', 'database'],
  ['coordination', 'base'],
  ['contract', 'encoding', 'async'],
];

function importsOf(name) {
  const folder = join(root, 'packages', name, 'src');
  const code = filesIn(folder).filter((file) => !file.endsWith('.d.ts'));
  return code.flatMap((file) =>
    Array.from(
      readFileSync(join(folder, file), 'utf8').matchAll(
        /(?:^(?:import|export|\}).* from |\bimport\()'(.*?)'/gm,
      ),
      ([, specifier]) => ({ file, specifier }),
    ),
  );
}

function runsUpward(rows, from, to) {
  const [above, below] = [from, to].map((name) => rows.findIndex((row) => row.includes(name)));
  return from !== to && (above < 0 || below <= above);
}

it.each(packages)('%s imports only packages below it, and just those that it declares', (name) => {
  const { dependencies = {}, peerDependencies = {} } = JSON.parse(
    readFileSync(join(root, 'packages', name, 'package.json'), 'utf8'),
  );
  const used = new Set(
    importsOf(name).flatMap(
      ({ specifier }) => /^(?!\.|node:)(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? [],
    ),
  );
  const own = [...used]
    .filter((each) => each.startsWith('@beamstore/'))
    .map((each) => each.split('/')[1]);
  expect(own.filter((other) => runsUpward(PACKAGES, name, other))).toEqual([]);
  expect([...used].filter((each) => !(each in dependencies || each in peerDependencies))).toEqual(
    [],
  );
  // The command brings the client that its Redis adapter has as a peer.
  // It also holds Fastify to a light-my-request that supports Node 20.
  const indirect = name === 'cli' ? ['ioredis', 'light-my-request'] : [];
  expect(Object.keys(dependencies).filter((each) => !used.has(each))).toEqual(indirect);
});

it('has imports in core that run one way', () => {
  const folderOf = (path) => (path.includes('/') ? path.split('/')[0] : undefined);
  const upward = importsOf('core').filter(({ file, specifier }) => {
    const [from, to] = [file, relative('.', join(dirname(file), specifier))].map(folderOf);
    return specifier.startsWith('.') && from && to && runsUpward(CORE_FOLDERS, from, to);
  });
  expect(upward).toEqual([]);
});

it.each(packages)('%s has no cycle of imports, counting those of types', (name) => {
  const imports = new Map();
  for (const { file, specifier } of importsOf(name).filter((each) => each.specifier[0] === '.')) {
    const target = join(dirname(file), specifier).replace(/\.js$/, '.ts');
    imports.set(file, [...(imports.get(file) ?? []), target]);
  }
  const visited = new Set();
  const cyclesFrom = (file, trail) => {
    if (trail.includes(file)) return [[...trail.slice(trail.indexOf(file)), file].join(' > ')];
    if (visited.has(file)) return [];
    visited.add(file);
    return (imports.get(file) ?? []).flatMap((next) => cyclesFrom(next, [...trail, file]));
  };
  expect([...imports.keys()].flatMap((file) => cyclesFrom(file, []))).toEqual([]);
});

import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FolderStore } from '@beamstore/adapter-folder';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fileOf } from '../src/layout.js';
import { dataIn, failure, listed, newPath } from './support.js';

const value = Buffer.from('value');
const PIECES = [...'aA_:/\\.%~ *\0\né🎬', 'e\u0301', '..', 'con', 'NUL', 'com1', '.bin', '%3a'];
const anyKey = fc
  .array(fc.constantFrom(...PIECES, 'x'.repeat(49), '語'.repeat(6)), {
    minLength: 1,
    maxLength: 14,
  })
  .map((pieces) => pieces.join(''));

it('puts keys where released stores have them', () => {
  const keys = ['a', 'beamstore:{Ab_-9}:video:x1', 'films/é.mp4', 'con', 'a:', '::::::::'];
  keys.push(`a:${'x'.repeat(121)}`, `${'x'.repeat(100)}:a`);
  expect(keys.map((key) => fileOf(key).path)).toMatchInlineSnapshot(`
    [
      "4f/a.bin",
      "d5/beamstore%3a/e4/%7b_ab__-9%7d%3a/5b/video%3a/44/x1.bin",
      "24/films%2f/cc/%c3%a9%2emp4.bin",
      "9c/%63%6f%6e.bin",
      "8b/a%3a/3c/.bin",
      "2e/%3a/2e/%3a/2e/%3a/2e/%3a/2e/%3a/2e/%3a/69/%3a%3a.bin",
      "8b/a%3a/9a/f7758b97aa09f5bdec6906452d6c289823e2361f23ceab73ecc47861bf2e5408.keyed",
      "be/xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx%3aa.bin",
    ]
  `);
});

it('gives every key a path of its own that any file system takes unchanged', () => {
  const owners = new Map();
  fc.assert(
    fc.property(anyKey, (key) => {
      const { path } = fileOf(key);
      expect(path.length).toBeLessThan(760);
      for (const name of path.split('/')) {
        expect(name).toMatch(/^(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[a-z\d%_-]*(\.[a-z]+)?$/);
        expect(name.length).toBeLessThan(128);
      }
      expect(owners.get(path) ?? key).toBe(key);
      owners.set(path, key);
    }),
    { seed: 1, numRuns: 1500 },
  );
});

it('lists awkward keys by any prefix, and leaves no folder when they are cleared', async () => {
  const store = new FolderStore(newPath());
  const keys = [...new Set(fc.sample(anyKey, { seed: 2, numRuns: 80 }))].sort();
  await store.setMany(keys.map((key) => ({ key, value: Buffer.from(key) })));
  expect((await store.getMany(keys)).map(String)).toEqual(keys);
  for (const [index, key] of keys.entries()) {
    const prefix = [...key].slice(0, 1 + ((index * 7) % key.length)).join('');
    expect(await listed(store, prefix)).toEqual(keys.filter((each) => each.startsWith(prefix)));
  }
  expect(await store.clear('')).toBe(keys.length);
  expect(dataIn(store.path)).toEqual([]);
});

it.each([
  ['last', (index) => `p:{item}:video:${index}`],
  ['middle', (index) => `user:${index}:profile`],
  ['only', (index) => `key${index}`],
])('spreads keys that differ in their %s part over many folders', (_, keyOf) => {
  const children = new Map();
  for (let index = 0; index < 10_000; index++) {
    for (let path = fileOf(keyOf(index)).path; path !== '.'; path = dirname(path)) {
      children.set(dirname(path), (children.get(dirname(path)) ?? new Set()).add(path));
    }
  }
  expect([...children.values()].filter(({ size }) => size > 256)).toEqual([]);
});

it('keeps a value as a file of just its bytes', async () => {
  const store = new FolderStore(newPath());
  await store.set('p:{AbCdEfGhIjKl}:video:MnOpQrStUvWx', value);
  const files = dataIn(store.path).filter((path) => path.endsWith('.bin'));
  expect(files.map((path) => readFileSync(join(store.path, path)))).toEqual([value]);
});

it('does not enter the folders of other prefixes', async () => {
  const store = new FolderStore(newPath());
  await store.setMany(['p:one:a', 'p:two:a'].map((key) => ({ key, value })));
  // Reading this link fails, so a listing that succeeds has not been there.
  const loop = join(store.path, dirname(dirname(fileOf('p:two:a').path)), '00');
  symlinkSync(loop, loop);
  expect(await failure(listed(store, 'p:'))).toBe('STORE_FAILED');
  expect(await listed(store, 'p:o')).toEqual(['p:one:a']);
  expect(await store.clear('p:one:')).toBe(1);
});

it("neither lists nor removes other programs' files", async () => {
  const store = new FolderStore(newPath());
  await store.set('a', value);
  const shard = dirname(fileOf('a').path);
  const foreign = ['.DS_Store', '._a.bin', 'a copy.bin', '%.bin', 'x.keyed', 'b%3a']
    .map((name) => join(shard, name))
    .concat('00', 'notes.txt');
  for (const path of foreign) writeFileSync(join(store.path, path), 'theirs');
  mkdirSync(join(store.path, 'lost+found'));
  expect(await listed(store)).toEqual(['a']);
  expect(await store.clear('')).toBe(1);
  for (const path of foreign) expect(readFileSync(join(store.path, path), 'utf8')).toBe('theirs');
});

it('has a location that leads back to the same folder', () => {
  const path = resolve('my 100% media?');
  for (const given of ['my 100% media?', `file:${path}`, pathToFileURL(path).href, `${path}/`]) {
    expect(new FolderStore(given)).toMatchObject({ path, location: `file:${path}` });
  }
});

it('refuses what is not a folder or an option, and shows no password', () => {
  for (const bad of ['', 'file:', 'a\0b', 7, undefined, 'redis://user:hunter2@host']) {
    expect(() => new FolderStore(bad)).toThrow(/^INVALID_ARGUMENT(?!.*hunter2)/);
  }
  expect(() => new FolderStore('a', { create: 'no' })).toThrow('INVALID_ARGUMENT');
  expect(() => new FolderStore('a', { crate: true })).toThrow('INVALID_ARGUMENT');
});

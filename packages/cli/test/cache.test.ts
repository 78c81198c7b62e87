import { randomBytes } from 'node:crypto';
import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { Cache } from '@beamstore/core';
import { expect, it, onTestFinished } from 'vitest';
import { freePort, startRedis } from '../../../test/support/redis-server.js';
import { noRedis } from '../../../test/support/tools.js';
import { newFolder, shell } from './run.js';

function onDisk() {
  const folder = newFolder();
  return { url: `file:${folder}`, store: new LmdbDriver(folder) };
}

async function onRedis() {
  const server = await startRedis();
  onTestFinished(() => server.stop());
  return { url: server.url, store: new IoredisDriver(server.url) };
}

function start({ url, store }, options = {}, env = {}) {
  const cache = new Cache({ store, ...options });
  onTestFinished(() => cache.close().then(() => store.close()));
  const { run } = shell({ BEAMSTORE_URL: url, ...env });
  const json = async (...args) => JSON.parse((await run('cache', ...args, '--json')).stdout);
  return { cache, run, json };
}

it('counts, lists and prints entries, as text that cannot act on a terminal', async () => {
  const { cache, run, json } = start(onDisk());
  await cache.set('user:1', { big: 1n, roles: new Set(['a']) }, { ttl: '1h', tags: ['users'] });
  await cache.set('odd\u001b[2J', '\u001b[2J');
  await cache.namespace('a').namespace('b', { revision: 2 }).set('k', 1);

  expect(await json('stats')).toEqual({
    entries: 3,
    unreadable: 0,
    namespaces: [
      { path: '', entries: 2, expiring: 1, tagged: 1 },
      { path: 'a:b:%r2', entries: 1, expiring: 0, tagged: 0 },
    ],
  });
  expect((await run('cache', 'keys')).stdout).toBe('odd\\u001b[2J\nuser:1\n');
  expect(await json('keys', '?', '-n', 'a', '-n', 'b', '--revision', '2')).toEqual(['k']);
  expect(await json('get', 'user:1')).toEqual({
    key: 'user:1',
    value: { big: '1', roles: ['a'] },
    ttl: expect.any(Number),
  });
  expect((await run('cache', 'get', 'odd\u001b[2J')).stdout).toBe(`'\\x1B[2J'\n`);
  expect(await run('cache', 'get', 'none')).toMatchObject({ code: 3, stdout: '' });
  expect(await run('cache', 'invalidate')).toMatchObject({ code: 2, stdout: '' });
});

it('reaches a namespace of a cache that has a revision', async () => {
  const { cache, json } = start(onDisk(), { revision: 2 });
  await cache.set('top', 1);
  await cache.namespace('users').set('k', 1);
  expect(await json('keys', '--cache-revision', '2', '-n', 'users')).toEqual(['k']);
  expect(await json('keys', '--revision', '2')).toEqual(['top']);
});

it.for([onDisk, onRedis])('reaches the L1 of a running process: %o', async (open, { skip }) => {
  skip(open === onRedis && Boolean(noRedis));
  // With so long a life in L1, only the message can end an entry.
  const { cache, json } = start(await open(), { prefix: 'app', l1: { ttl: '1h' } });
  await cache.get('joined');
  await cache.namespace('http').set('page', 1, { tags: ['news'] });
  await cache.setMany(['user:1', 'kept'].map((key) => ({ key, value: 1 })));
  const read = () =>
    Promise.all([cache.namespace('http').get('page'), cache.get('user:1'), cache.get('kept')]);
  await read();
  expect(cache.stats().l1.entries).toBe(3);

  expect(await json('invalidate', '--prefix', 'app', '--tag', 'news')).toEqual({
    tags: ['news'],
    removed: null,
  });
  await expect.poll(read, { timeout: 30_000 }).toEqual([undefined, 1, 1]);
  expect(await json('invalidate', '--prefix', 'app', '--pattern', 'user:*')).toEqual({
    tags: [],
    removed: 1,
  });
  await expect.poll(read, { timeout: 30_000 }).toEqual([undefined, undefined, 1]);
});

it('reads an encrypted cache with its key, and says so without', async () => {
  const encryptionKey = randomBytes(32);
  const place = onDisk();
  const env = { BEAMSTORE_CACHE_KEY: encryptionKey.toString('base64') };
  const { cache, json } = start(place, { encoding: { encryptionKey } }, env);
  await cache.set('k', 'v');
  expect(await json('get', 'k')).toEqual({ key: 'k', value: 'v', ttl: null });
  const { stderr } = await shell().run('cache', 'keys', '--store', place.url);
  expect(stderr).toMatch(/1 value could not be read.*BEAMSTORE_CACHE_KEY/);
});

it('does not take a store that is out of reach for a miss', async () => {
  const store = `redis://127.0.0.1:${await freePort()}`;
  expect((await shell().run('cache', 'get', 'k', '--store', store)).code).toBe(5);
});

import assert from 'node:assert/strict';
import type { IStore } from '@beamstore/core';
import { type Case, LONG_TTL, SHORT_TTL } from '../case.js';
import { listed, times } from '../fixtures.js';
import { cacheCase, holdLoad, unexpected } from './fixtures.js';

const rich = () => ({
  date: new Date(1e12),
  bytes: Buffer.from([0x80, 0xff]),
  big: 2n ** 70n,
  map: new Map<unknown, unknown>([[1, new Set(['a'])]]),
  list: [null, undefined, Number.NaN],
});

export const cacheEntryCases: Case<IStore>[] = [
  cacheCase('gives the same types from every tier, and never the same object', async (context) => {
    const given = rich();
    const writing = context.cache.set('k', given);
    given.bytes.fill(0);
    await writing;
    for (const cache of [context.cache, await context.peer(), await context.peer({ l1: false })]) {
      const found = await cache.get<typeof given>('k');
      assert.deepEqual(found, rich());
      found?.bytes.fill(0);
      found?.map.clear();
      found?.date.setTime(0);
      assert.deepEqual(await cache.get('k'), rich());
    }
  }),

  cacheCase('keeps the text of keys as text, in listings and patterns', async ({ cache, peer }) => {
    const keys = ['a:b', 'a::b', ':a', 'a%3Ab', '{a}', 'a*', 'a?', '[a]', 'a\\', '\0a', 'é😀'];
    await cache.setMany(keys.map((key) => ({ key, value: key })));
    await cache.namespace('a').set('b', 'nested');
    const other = await peer({ l1: false });
    assert.deepEqual(await other.getMany(keys), keys);
    assert.deepEqual(await listed(other.keys()), keys.toSorted());
    assert.equal(await other.invalidatePattern('a\\*'), 1);
    assert.equal(await other.invalidatePattern('[a]'), 1);
    assert.equal(await other.invalidatePattern('a:*'), 2);
    assert.deepEqual(await listed(other.keys('a*')), ['a%3Ab', 'a?', 'a\\']);
    assert.equal(await other.namespace('a').get('b'), 'nested');
  }),

  cacheCase('shares neither values nor loads between namespaces', async ({ peer }) => {
    const [a, b] = [await peer({ namespace: 'a' }), await peer({ namespace: 'b' })];
    const load = await holdLoad(a, 'k');
    assert.equal(await b.getOrSet('k', () => 'b'), 'b');
    await b.clear();
    assert.equal(await load.finish(), 'old');
    assert.deepEqual([await a.get('k'), await b.get('k')], ['old', undefined]);
  }),

  cacheCase('clears a namespace with those inside it, and no other', async ({ cache, peer }) => {
    const paths = [['a'], ['a', 'b'], ['ab'], ['a:b'], []];
    const at = (root: typeof cache, path: string[]) =>
      path.reduce(
        (parent: Pick<typeof cache, 'namespace' | 'get' | 'set'>, name) => parent.namespace(name),
        root,
      );
    await Promise.all(paths.map((path) => at(cache, path).set('k', path)));
    assert.equal(await cache.namespace('a').clear(), 2);
    for (const root of [cache, await peer()]) {
      const found = await Promise.all(paths.map((path) => at(root, path).get('k')));
      assert.deepEqual(found, [undefined, undefined, ['ab'], ['a:b'], []]);
    }
  }),

  cacheCase('ends a copy in L1 no later than the entry that it was read from', async (context) => {
    const start = Date.now();
    let now = start;
    const options = { clock: () => now, l1: { ttl: Infinity } };
    const [a, b] = [await context.peer(options), await context.peer(options)];
    await a.set('k', 'v', { ttl: LONG_TTL });
    now = start + LONG_TTL - 1000;
    assert.equal(await b.get('k'), 'v');
    assert.equal(await b.ttl('k'), 1000);
    now += 1000;
    assert.equal(await b.get('k'), undefined);
  }),

  cacheCase(
    'leaves nothing about tagged keys once they have expired',
    async ({ cache, pass, until, storedKeys }) => {
      const options = (at: number) => ({ ttl: SHORT_TTL, tags: ['all', `own-${at}`] });
      await Promise.all(times(10, (at) => cache.set(`set-${at}`, at, options(at))));
      await Promise.all(times(10, (at) => cache.getOrSet(`load-${at}`, () => at, options(at))));
      await pass(SHORT_TTL + 270);
      const left = async () => (await storedKeys()).filter((key) => !key.endsWith('{count}'));
      await until('the store to be empty', async () => (await left()).length === 0);
    },
    ['ttl'],
  ),

  cacheCase('never takes a lost tag record for a valid one', async (context) => {
    const cache = await context.peer({ l1: false });
    await cache.set('invalidated', 1, { tags: ['t'] });
    await cache.invalidateTags(['t']);
    await cache.set('evicted', 2, { tags: ['t'] });
    assert.equal(await context.adapter.deleteMany(await context.storedKeys('tag')), 1);
    assert.deepEqual(await cache.hasMany(['invalidated', 'evicted']), [false, false]);
    await cache.set('new', 3, { tags: ['t'] });
    assert.deepEqual(await cache.hasMany(['invalidated', 'evicted', 'new']), [false, false, true]);
  }),

  cacheCase(
    'reports an entry that it cannot decode as a miss, and replaces it',
    async (context) => {
      const cache = await context.peer({ l1: false });
      const codes: unknown[] = [];
      cache.on('error', ({ error }) => codes.push((error as { code: string }).code));
      await cache.set('k', 'v');
      const [key = ''] = await context.storedKeys('entry');
      for (const bytes of [Buffer.of(1, 0xc1), Buffer.of(200, 0x90)]) {
        await context.adapter.set(key, bytes);
        assert.equal(await cache.getOrSet('k', () => 'loaded'), 'loaded');
        assert.equal(await cache.getOrSet('k', unexpected), 'loaded');
      }
      assert.deepEqual(codes, ['CORRUPT_DATA', 'NEWER_FORMAT']);
    },
  ),
];

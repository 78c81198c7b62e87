import assert from 'node:assert/strict';
import type { Cache, IStore } from '@beamstore/core';
import type { Case } from '../case.js';
import { times } from '../fixtures.js';
import { cacheCase, holdLoad, unexpected } from './fixtures.js';

/** Each ends the key `k` of the namespace `n`, which has the tag `t`. */
const INVALIDATIONS: Record<string, (cache: Cache) => Promise<unknown>> = {
  'a delete': (cache) => cache.namespace('n').delete('k'),
  'a tag invalidation': (cache) => cache.namespace('n').invalidateTags(['t']),
  'a tag invalidation further up': (cache) => cache.invalidateTags(['t']),
  'a pattern invalidation': (cache) => cache.namespace('n').invalidatePattern('k*'),
  'a clear further up': (cache) => cache.clear(),
};

const invalidationCases = Object.entries(INVALIDATIONS).map(([what, invalidate]) =>
  cacheCase(`lets ${what} win over a running load, and over other L1s`, async (context) => {
    const [here, there] = [context.cache.namespace('n'), await context.peer()];
    const options = { tags: ['t'] };

    const unstored = await holdLoad(here, 'k', options);
    await invalidate(there);
    assert.equal(await unstored.finish(), 'old');
    assert.deepEqual(await context.storedKeys('entry'), []);
    assert.equal(await here.get('k'), undefined);

    const overtaken = await holdLoad(here, 'k', options);
    await invalidate(there);
    assert.equal(await here.getOrSet('k', () => 'new', options), 'new');
    await overtaken.finish();
    assert.deepEqual([await here.get('k'), await there.namespace('n').get('k')], ['new', 'new']);

    // The clock stands still, so only a message can end this copy.
    await invalidate(there);
    await context.until('the copy to go', async () => (await here.get('k')) === undefined);
  }),
);

export const cacheRaceCases: Case<IStore>[] = [
  cacheCase('runs one loader for all who ask for a missing key', async ({ cache, peer }) => {
    const caches = [cache, await peer(), await peer({ l1: false })];
    let loads = 0;
    const calls = caches.flatMap((one) => times(10, () => one.getOrSet('k', async () => ++loads)));
    assert.deepEqual(await Promise.all(calls), Array(30).fill(1));
    assert.equal(loads, 1);
  }),

  cacheCase('has another cache take over a load that failed', async ({ cache, peer }) => {
    const failing = await holdLoad(cache, 'k', {}, unexpected);
    const waiting = (await peer()).getOrSet('k', () => 'taken over');
    await assert.rejects(failing.finish());
    assert.equal(await waiting, 'taken over');
  }),

  cacheCase('lets a set win over a running load, and over other L1s', async (context) => {
    const { cache, until } = context;
    const there = await context.peer();
    const load = await holdLoad(cache, 'k');
    await there.set('k', 'set');
    assert.equal(await cache.getOrSet('k', unexpected), 'set');
    await load.finish();
    assert.deepEqual([await cache.get('k'), await there.get('k')], ['set', 'set']);
    await there.set('k', 'again');
    await until('the copy to go', async () => (await cache.get('k')) === 'again');
  }),

  ...invalidationCases,

  cacheCase('checks tags that a loader adds from its result', async ({ cache, peer }) => {
    const there = await peer();
    const loads = await Promise.all(
      ['hit', 'spared'].map((key) => holdLoad(cache, key, {}, ({ addTags }) => addTags(key))),
    );
    await there.invalidateTags(['hit', 'unrelated']);
    await Promise.all(loads.map((load) => load.finish()));
    assert.deepEqual(await there.getMany(['hit', 'spared']), [undefined, 'old']);
    await there.invalidateTags(['spared']);
    assert.equal(await there.get('spared'), undefined);
  }),

  cacheCase('keeps the order of writes that are not awaited', async ({ cache, peer }) => {
    const writes = [
      cache.set('a', 1, { tags: ['t'] }),
      cache.set('a', 2),
      cache.set('b', 1),
      cache.delete('b'),
    ];
    assert.deepEqual(await cache.getMany(['a', 'b']), [2, undefined]);
    await Promise.all(writes);
    assert.deepEqual(await (await peer()).getMany(['a', 'b']), [2, undefined]);
  }),
];

import { MemoryDriver } from '@beamstore/adapter-memory';
import { BeamstoreError } from '@beamstore/core';
import { describe, expect, it } from 'vitest';
import { failing, gate, open, pass, remote, settle, TIERS, useFakeTime } from './support.js';

useFakeTime();

const CYCLE = { code: 'LOADER_CYCLE' };

const PLACES = [
  ...TIERS.map(([name, tiers]) => [`one cache on ${name}`, () => Array(2).fill(open(tiers()))]),
  ['two processes', (store = new MemoryDriver()) => [open({ store }), open({ store })]],
];

describe.each(PLACES)('a slow loader, in %s', (_, caches) => {
  /** One call runs a loader that has not ended, and three wait for it. */
  async function stuck(options = {}) {
    const [here, there] = caches();
    const [slow, next] = [gate(), gate()];
    const first = here.getOrSet('k', slow, options);
    first.catch(() => {});
    await settle();
    const waiting = Promise.all([1, 2, 3].map(() => there.getOrSet('k', next, options)));
    waiting.catch(() => {});
    return { here, there, slow, next, first, waiting };
  }

  it('is taken over by one waiter after 30 s, and still ends for its own caller', async () => {
    const { here, slow, next, first, waiting } = await stuck();
    await pass(29_999);
    expect(next).not.toHaveBeenCalled();
    await pass(1);
    expect(next).toHaveBeenCalledOnce();
    next.calls[0].resolve('second');
    expect(await waiting).toEqual(['second', 'second', 'second']);
    slow.calls[0].resolve('first');
    expect([await first, await here.get('k')]).toEqual(['first', 'second']);
  });

  it('fills the key if it ends first, so that one which is always slow is still cached', async () => {
    const { there, slow, next, first } = await stuck({ takeoverAfter: '1s' });
    await pass(1500);
    expect(next).toHaveBeenCalledOnce();
    slow.calls[0].resolve('first');
    expect([await first, await there.getOrSet('k', failing)]).toEqual(['first', 'first']);
  });

  it('is followed by another each time, until one ends', async () => {
    const { next, there } = await stuck({ takeoverAfter: '1s' });
    await pass(3000);
    expect(next).toHaveBeenCalledTimes(3);
    next.calls[2].resolve('fourth');
    await settle();
    expect(await there.get('k')).toBe('fourth');
  });

  it('stores nothing after an invalidation, nor does the one that took over', async () => {
    const { here, slow, next } = await stuck({ takeoverAfter: '1s' });
    await pass(1000);
    await here.delete('k');
    slow.calls[0].resolve('old');
    next.calls[0].resolve('old');
    await settle();
    expect(await here.get('k')).toBeUndefined();
  });

  it('keeps its key with a takeoverAfter of Infinity', async () => {
    const { next } = await stuck({ takeoverAfter: Infinity });
    await pass(300_000);
    expect(next).not.toHaveBeenCalled();
  });

  it('blocks no later refresh when it runs in the background', async () => {
    const [here, there] = caches();
    const options = { ttl: 10, staleWhileRevalidate: '1h' };
    await here.set('k', 'old', options);
    await pass(10);
    await here.getOrSet('k', gate(), options);
    await pass(30_000);
    await there.getOrSet('k', () => 'new', options);
    await settle();
    expect(await there.get('k')).toBe('new');
  });
});

describe.each(PLACES)('a loader, in %s', (_, caches) => {
  it('is refused its own key, which is then free', async () => {
    const [here, there] = caches();
    const loader = async () => (await settle()) ?? there.getOrSet('k', failing);
    await expect(here.getOrSet('k', loader)).rejects.toMatchObject(CYCLE);
    await expect(here.getOrSetMany(['j', 'k'], loader)).rejects.toMatchObject(CYCLE);
    expect(await here.getOrSet('k', () => 1)).toBe(1);
  });

  it('may ask for other keys, and leave work behind that asks for its own', async () => {
    const [here, there] = caches();
    const inner = () => there.namespace('n').getOrSet('k', () => 1);
    let later: unknown;
    const loader = async () => {
      later = new Promise((resolve) => setTimeout(resolve, 10)).then(() =>
        there.getOrSet('k', failing),
      );
      return Promise.all([inner(), inner()]);
    };
    expect(await here.getOrSet('k', loader)).toEqual([1, 1]);
    await pass(10);
    expect(await later).toEqual([1, 1]);
  });
});

describe.each(TIERS)('on %s', (_, tiers) => {
  it('refuses a cycle through other keys, and names them', async () => {
    const cache = open(tiers());
    const load = (key) =>
      cache.getOrSet(key, async () => (await settle()) ?? load({ a: 'b', b: 'c', c: 'a' }[key]));
    await expect(load('a')).rejects.toThrow(/LOADER_CYCLE: .*"a", whose .*"b", whose .*"c"/);
    const together = await Promise.allSettled(['a', 'b', 'c'].map(load));
    expect(together).toMatchObject(Array(3).fill({ reason: CYCLE }));
  });

  it('refuses a wrapped function that calls itself with the same arguments', async () => {
    const count = open(tiers()).wrap(
      async (n) => (n === 0 ? 0 : 1 + (await count(Math.floor(n / 2)))),
      { name: 'count' },
    );
    expect(await count(8)).toBe(4);
    await expect(count(-1)).rejects.toMatchObject(CYCLE);
  });
});

describe('a frozen store', () => {
  /** Each call fails after 5 s while it is frozen, as a driver's does. */
  function freezable() {
    const link = Object.assign(remote(), { isFrozen: true });
    link.after = async () => {
      if (!link.isFrozen) return;
      await new Promise((resolve) => setTimeout(resolve, 5000));
      throw new BeamstoreError('UNAVAILABLE', 'No reply.');
    };
    return link;
  }

  it.each([
    ['first', (store) => store],
    ['a later one', (store) => [new MemoryDriver(), store]],
  ])(
    'that is %s delays one call in each pause, and is used again once it thaws',
    async (_, tiers) => {
      const link = freezable();
      const cache = open({ store: tiers(link.store), l1: false });
      const delayed = [];
      for (let call = 0; call < 300; call++) {
        const began = Date.now();
        void cache
          .getOrSet(`k${call}`, () => 1)
          .then(() => call > 55 && Date.now() > began && delayed.push(call));
        await pass(100);
      }
      link.isFrozen = false;
      await pass(15_000);
      expect(delayed.length).toBeGreaterThan(0);
      expect(delayed.length).toBeLessThanOrEqual(3);
      await cache.getOrSet('thawed', () => 1);
      expect(await link.driver.get('cache:entry:{:thawed}')).toBeDefined();
    },
  );
});

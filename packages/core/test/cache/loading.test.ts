import { describe, expect, it, vi } from 'vitest';
import { collect, failing, gate, open, pass, settle, TIERS, useFakeTime } from './support.js';

useFakeTime();

describe.each(TIERS)('on %s', (_, tiers) => {
  it('shares a load, and its failure, with calls that come while it runs', async () => {
    const cache = open(tiers());
    const loader = gate();
    const ask = async () => {
      const first = cache.getOrSet('k', loader);
      await settle();
      const both = Promise.allSettled([first, cache.getOrSet('k', loader)]);
      await settle();
      return { both };
    };
    const failed = await ask();
    loader.calls[0].reject('down');
    expect(await failed.both).toMatchObject([{ reason: 'down' }, { reason: 'down' }]);
    const loaded = await ask();
    loader.calls[1].resolve(1);
    expect(await loaded.both).toMatchObject([{ value: 1 }, { value: 1 }]);
    expect(cache.stats()).toMatchObject({ loads: 2, failedLoads: 1 });
  });

  it('lets a loader set the TTL or tags from its result, or skip storing it', async () => {
    const cache = open({ ...tiers(), ttl: '1h' });
    await cache.getOrSet('ttl', ({ setTtl }) => setTtl('2s') ?? 1);
    await cache.getOrSet('tags', ({ addTags }) => addTags('late') ?? 1);
    expect(await cache.getOrSet('skip', ({ skip }) => skip() ?? 1)).toBe(1);
    expect(await cache.getOrSet('zero', ({ setTtl }) => setTtl(0) ?? 1)).toBe(1);
    expect(await cache.ttl('ttl')).toBe(2000);
    expect((await collect(cache.keys())).sort()).toEqual(['tags', 'ttl']);
    await cache.invalidateTags(['late']);
    expect(await cache.has('tags')).toBe(false);
  });

  it('refuses a loaded value that cannot be stored, and frees the key', async () => {
    const cache = open(tiers());
    await expect(cache.getOrSet('k', () => ({ a: [new URL('a:b')] }))).rejects.toThrow(
      /a\.0 is an instance of URL/,
    );
    expect(await cache.getOrSet('k', () => 1)).toBe(1);
  });

  it('calls a batch loader once, with just the keys that are missing', async () => {
    const cache = open(tiers());
    await cache.set('b', 'cached');
    const other = gate();
    const running = cache.getOrSet('d', other);
    await settle();
    const loader = vi.fn((keys, { of }) => {
      of('a').setTtl(50);
      return new Map(keys.slice(0, 2).map((key) => [key, key.toUpperCase()]));
    });
    const batch = cache.getOrSetMany(['a', 'b', 'c', 'a', 'd', 'e'], loader);
    await settle();
    other.calls[0].resolve('joined');
    expect(await batch).toEqual(['A', 'cached', 'C', 'A', await running, undefined]);
    expect(loader.mock.calls.map(([keys]) => keys)).toEqual([['a', 'c', 'e']]);
    expect(await cache.ttl('a')).toBe(50);
    expect(await cache.getOrSetMany([], failing)).toEqual([]);
    await expect(cache.getOrSetMany(['x', 'y'], () => [1])).rejects.toThrow(/each of its 2 keys/);
  });

  it('serves a stale value while one background load replaces it', async () => {
    const cache = open({ ...tiers(), ttl: 100, staleWhileRevalidate: 1000 });
    const loader = gate();
    await cache.set('k', 'old');
    await pass(100);
    expect(await cache.get('k')).toBeUndefined();
    expect([await cache.getOrSet('k', loader), await cache.getOrSet('k', loader)]).toEqual([
      'old',
      'old',
    ]);
    await settle();
    loader.calls[0].resolve('new');
    await settle();
    expect([await cache.get('k'), loader.calls.length, cache.stats().staleHits]).toEqual([
      'new',
      1,
      2,
    ]);
    await pass(1100);
    expect(await cache.getOrSet('k', () => 'waited for')).toBe('waited for');
  });

  it('drops a refresh that a delete overtakes, and an entry whose source is gone', async () => {
    const cache = open({ ...tiers(), ttl: 100, staleWhileRevalidate: 1000 });
    const loader = gate();
    await cache.setMany([
      { key: 'k', value: 'old' },
      { key: 'gone', value: 'old' },
    ]);
    await pass(100);
    await cache.getOrSet('k', loader);
    await cache.getOrSet('gone', () => undefined);
    await settle();
    await cache.delete('k');
    loader.calls[0].resolve('refreshed');
    await settle();
    expect(await cache.getOrSetMany(['k', 'gone'], (keys) => keys)).toEqual(['k', 'gone']);
    expect(cache.stats().discards).toBe(1);
  });

  it('refreshes ahead of expiry, and reports a refresh that fails', async () => {
    const cache = open({ ...tiers(), ttl: 1000 });
    const get = (loader) => cache.getOrSet('k', loader, { refreshAhead: 200 });
    await get(() => 'first');
    await pass(799);
    await get(failing);
    await pass(1);
    expect(await get(failing)).toBe('first');
    await settle();
    expect(cache.errors).toMatchObject([{ source: 'loader' }]);
    expect(await get(() => 'second')).toBe('first');
    await settle();
    expect([await cache.get('k'), await cache.ttl('k')]).toEqual(['second', 1000]);
  });

  it('serves a stale value if the loader fails, unless it is too old or was deleted', async () => {
    const cache = open({ ...tiers(), ttl: 100, staleIfError: 1000 });
    await cache.setMany([
      { key: 'k', value: 'old' },
      { key: 'deleted', value: 'old' },
    ]);
    await pass(1099);
    expect(await cache.getOrSet('k', failing)).toBe('old');
    await expect(
      cache.getOrSet('deleted', () => cache.delete('deleted').then(failing)),
    ).rejects.toThrow(/down/);
    await pass(1);
    await expect(cache.getOrSet('k', failing)).rejects.toThrow(/down/);
    expect(cache.errors).toHaveLength(1);
  });

  it('serves a stale value at the soft timeout, and stores the late result', async () => {
    const cache = open({ ...tiers(), ttl: 100, staleIfError: 1000, softTimeout: 20 });
    const loader = gate();
    await cache.set('k', 'old');
    await pass(100);
    const [stale, cold] = [cache.getOrSet('k', loader), cache.getOrSet('cold', loader)];
    await pass(20);
    expect(await stale).toBe('old');
    for (const call of loader.calls) call.resolve('late');
    await settle();
    expect([await cold, await cache.get('k')]).toEqual(['late', 'late']);
  });

  it('aborts the loader at the hard timeout, and stores nothing of it', async () => {
    const cache = open(tiers());
    const loader = gate();
    const call = expect(cache.getOrSet('k', loader, { timeout: 50 })).rejects.toThrow(
      /LOADER_TIMEOUT/,
    );
    await pass(50);
    await call;
    expect(loader.calls[0].context.signal.reason.code).toBe('LOADER_TIMEOUT');
    loader.calls[0].resolve('late');
    await settle();
    expect(await cache.getOrSet('k', () => 'next')).toBe('next');
  });

  it('gives a loader a context that can be spread', async () => {
    const cache = open();
    const spread = (context) => Object.keys({ ...context }).sort();
    expect(await cache.getOrSet('k', spread)).toEqual(['addTags', 'setTtl', 'signal', 'skip']);
  });

  it('stops only the caller whose signal fires', async () => {
    const cache = open(tiers());
    const [loader, controller] = [gate(), new AbortController()];
    const [stopped, other] = [{ signal: controller.signal }, {}].map((options) =>
      cache.getOrSet('k', loader, options),
    );
    await settle();
    controller.abort();
    await expect(stopped).rejects.toThrow(/ABORTED/);
    loader.calls[0].resolve(1);
    expect(await other).toBe(1);
  });

  it('remembers that nothing was found only with negativeTtl', async () => {
    const cache = open({ ...tiers(), ttl: '1h' });
    const loader = vi.fn(() => undefined);
    for (const options of [{}, { negativeTtl: 50 }, {}]) await cache.getOrSet('k', loader, options);
    expect([loader.mock.calls.length, await cache.has('k')]).toEqual([2, false]);
    await cache.getOrSet('null', () => null, { negativeTtl: 50 });
    expect(await cache.ttl('null')).toBe(50);
    await pass(50);
    expect(await cache.getOrSet('k', () => 'found')).toBe('found');
  });

  it('spreads TTLs below the one given', async () => {
    const cache = open({ ...tiers(), ttl: 10_000, jitter: 0.2 });
    const keys = Array.from({ length: 50 }, (_, at) => `k${at}`);
    await cache.getOrSetMany(keys, (missing) => missing);
    const ttls = await Promise.all(keys.map((key) => cache.ttl(key)));
    expect(ttls.filter((ttl) => ttl < 8000 || ttl > 10_000)).toEqual([]);
    expect(new Set(ttls).size).toBeGreaterThan(25);
  });

  it('keeps a sliding entry and its tags while it is read, and an adaptive one up to its limit', async () => {
    const cache = open({ ...tiers(), ttl: 1000, tags: ['t'] });
    await cache.set('sliding', 1, { sliding: true });
    await cache.set('cold', 1, { maxTtl: 3000 });
    await cache.set('hot', 1, { maxTtl: 3000 });
    const seen = [];
    for (let reads = 0; reads < 12; reads++) {
      await pass(600);
      seen.push(await cache.getMany(['sliding', 'hot']));
      if (reads === 1) expect(await cache.has('cold')).toBe(false);
    }
    expect(seen).toEqual([...Array(4).fill([1, 1]), ...Array(8).fill([1, undefined])]);
    await pass(1000);
    expect(await cache.get('sliding')).toBeUndefined();
  });

  it('ends an adaptive entry at maxTtl, even if its ttl is longer or missing', async () => {
    const cache = open({ ...tiers(), maxTtl: 1000 });
    await cache.set('none', 1);
    await cache.set('longer', 1, { ttl: 5000 });
    await cache.set('fixed', 1, { ttl: 5000, sliding: false });
    await pass(1000);
    expect(await cache.hasMany(['none', 'longer', 'fixed'])).toEqual([false, false, true]);
  });

  it('warms stale keys within its concurrency, and waits for them', async () => {
    const cache = open({ ...tiers(), ttl: 1000, staleWhileRevalidate: '1h' });
    const load = gate();
    await cache.setMany(['a', 'b'].map((key) => ({ key, value: 'old' })));
    await pass(1000);
    const warming = cache.warm(
      ['a', 'b'].map((key) => ({ key, load })),
      { concurrency: 1 },
    );
    for (const at of [0, 1]) {
      await settle();
      expect(load).toHaveBeenCalledTimes(at + 1);
      load.calls[at].resolve('new');
    }
    await warming;
    expect(await cache.getMany(['a', 'b'])).toEqual(['new', 'new']);
  });

  it('opens a circuit after failures in a row, and tries one load after the cooldown', async () => {
    const cache = open({ ...tiers(), breaker: { failures: 2, cooldown: 1000, group: 'db' } });
    const loader = gate();
    await cache.set('stale', 'old', { ttl: 1, staleIfError: '1h' });
    for (const key of ['a', 'b'])
      await expect(cache.getOrSet(key, failing)).rejects.toThrow(/down/);
    await pass(999);
    await expect(cache.getOrSet('c', loader)).rejects.toMatchObject({
      code: 'CIRCUIT_OPEN',
      cause: expect.any(Error),
    });
    expect(await cache.getOrSet('stale', loader, { staleIfError: '1h' })).toBe('old');
    expect(await cache.getOrSet('own', () => 1, { breaker: { failures: 2 } })).toBe(1);

    await pass(1);
    const trial = cache.getOrSet('c', loader);
    await expect(cache.getOrSet('d', loader)).rejects.toThrow(/CIRCUIT_OPEN/);
    loader.calls[0].resolve('back');
    expect([await trial, await cache.getOrSet('d', () => 'closed')]).toEqual(['back', 'closed']);
    expect(cache.stats().refusedLoads).toBe(3);
  });

  it('warms by priority, a few at a time, past failures', async () => {
    const cache = open(tiers());
    const loader = gate();
    const entries = [
      ...['a', 'b', 'c'].map((key) => ({ key, load: loader })),
      { key: 'first', load: loader, priority: 5, ttl: 70 },
    ];
    const warming = cache.warm(entries, { concurrency: 2 });
    const running = async () => (await settle()) ?? loader.calls.length;
    expect(await running()).toBe(1);
    loader.calls[0].resolve('first');
    expect(await running()).toBe(3);
    loader.calls[1].reject('down');
    expect(await running()).toBe(4);
    for (const call of loader.calls) call.resolve(1);
    expect(await warming).toEqual({ warmed: 3, failed: [{ key: 'a', error: 'down' }] });
    expect([await cache.get('first'), await cache.ttl('first')]).toEqual(['first', 70]);
  });
});

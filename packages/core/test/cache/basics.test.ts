import { MemoryDriver } from '@beamstore/adapter-memory';
import { Cache, escapePattern } from '@beamstore/core';
import { describe, expect, it, vi } from 'vitest';
import { collect, gate, open, pass, settle, TIERS, useFakeTime } from './support.js';

useFakeTime();

describe.each(TIERS)('on %s', (_, tiers) => {
  it('gets, sets and deletes, with undefined as the only miss', async () => {
    const cache = open(tiers());
    const values = [null, false, 0, '', { a: 1 }];
    const keys = values.map((_, at) => `k${at}`);
    await cache.setMany(values.map((value, at) => ({ key: keys[at], value })));
    expect(await cache.getMany([...keys, 'none'])).toEqual([...values, undefined]);
    expect(await cache.hasMany(['k0', 'none'])).toEqual([true, false]);
    expect([await cache.delete('k0'), await cache.delete('k0')]).toEqual([true, false]);
    expect(await cache.deleteMany(['k1', 'k1', 'k2', 'none'])).toBe(2);
    expect((await collect(cache.entries())).sort()).toEqual([
      ['k3', ''],
      ['k4', { a: 1 }],
    ]);
  });

  it('takes a TTL from the entry, the batch, the namespace or the cache', async () => {
    const cache = open({ ...tiers(), ttl: '4s' });
    const inner = cache.namespace('a', { ttl: '3s' }).namespace('b');
    await inner.setMany(
      [
        { key: 'own', value: 1, ttl: 1000 },
        { key: 'batch', value: 1 },
      ],
      { ttl: 2000 },
    );
    await inner.set('inherited', 1);
    await cache.set('default', 1);
    await cache.set('lasting', 1, { ttl: Infinity });
    const ttls = () =>
      Promise.all([
        ...['own', 'batch', 'inherited'].map((key) => inner.ttl(key)),
        cache.ttl('default'),
        cache.ttl('lasting'),
      ]);
    expect(await ttls()).toEqual([1000, 2000, 3000, 4000, Infinity]);
    await pass(2000);
    expect(await ttls()).toEqual([undefined, undefined, 1000, 2000, Infinity]);
    expect(await collect(inner.keys())).toEqual(['inherited']);
  });

  it('keeps revisions apart, except for their tags', async () => {
    const cache = open({ ...tiers(), tags: ['t'] });
    const [one, two] = [1, 2].map((revision) => cache.namespace('n', { revision }));
    await one.set('k', 1);
    expect([await two.get('k'), await cache.namespace('n').get('k')]).toEqual([
      undefined,
      undefined,
    ]);
    await two.invalidateTags(['t']);
    expect(await one.get('k')).toBeUndefined();
  });

  it('invalidates a tag in a namespace and below, not above or beside', async () => {
    const cache = open({ ...tiers(), tags: ['t'] });
    const spaces = [
      cache,
      cache.namespace('b'),
      cache.namespace('a'),
      cache.namespace('a').namespace('b'),
    ];
    await Promise.all(spaces.map((space) => space.set('k', 1)));
    await cache.namespace('a').invalidateTags(['t']);
    expect(await Promise.all(spaces.map((space) => space.has('k')))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  it('invalidates a pattern in one namespace, and clears those below too', async () => {
    const cache = open(tiers());
    await cache.setMany(['u:*:1', 'u:x:1', 'u:x:22'].map((key) => ({ key, value: 1 })));
    await cache.namespace('u').set('u:x:1', 1);
    expect(await cache.invalidatePattern(`u:${escapePattern('*')}:*`)).toBe(1);
    expect(await cache.invalidatePattern('u:*:?')).toBe(1);
    expect(await collect(cache.keys())).toEqual(['u:x:22']);
    expect(await cache.clear()).toBe(2);
  });

  it('refuses bad input by name, and stores none of its batch', async () => {
    const cache = open(tiers());
    const refusals = [
      [cache.get(1), /A cache key must be a non-empty string/],
      [cache.get('k'.repeat(8193)), /LIMIT_EXCEEDED/],
      [cache.set('k', undefined), /UNSTORABLE_VALUE.*undefined/],
      [cache.set('k', 1, { tll: 5 }), /no option "tll"/],
      [cache.set('k', 1, 500), /options of set must be an object/],
      [cache.set('k', 1, { ttl: 0 }), /ttl must be above zero/],
      [cache.set('k', 1, { jitter: 1 }), /jitter must be/],
      [cache.set('k', 1, { tags: 'users' }), /tags must be an array/],
      [cache.invalidateTags(Array(1001).fill('t')), /LIMIT_EXCEEDED/],
      [cache.invalidatePattern(), /A pattern must be/],
      [cache.invalidatePattern('a\\'), /lone \\/],
      [cache.getOrSet('k', 'value'), /A loader must be a function/],
      [cache.getMany(Array(100_001).fill('k')), /LIMIT_EXCEEDED/],
      [
        cache.setMany([
          { key: 'k', value: 1 },
          { key: 'f', value: () => {} },
        ]),
        /UNSTORABLE_VALUE/,
      ],
    ];
    await Promise.all(refusals.map(([call, message]) => expect(call).rejects.toThrow(message)));
    expect(await cache.has('k')).toBe(false);
  });

  it('aborts loads on close, frees their leases, and then refuses calls', async () => {
    const options = tiers();
    const cache = open(options);
    const loader = gate();
    await cache.set('kept', 1);
    const loading = expect(cache.getOrSet('k', loader)).rejects.toThrow(/CLOSED/);
    await settle();
    await Promise.all([cache.close(), cache.close(), loading]);
    expect(loader.calls[0].context.signal.aborted).toBe(true);
    for (const call of [cache.get('kept'), cache.set('k', 1), cache.delete('k'), cache.clear()]) {
      await expect(call).rejects.toThrow(/CLOSED/);
    }
    expect(await open(options).getOrSet('k', () => 'next')).toBe('next');
  });
});

it('works with no arguments', async () => {
  expect(await new Cache().getOrSet('k', () => 1)).toBe(1);
});

it.each([
  [{ l1: false }, /needs a store/],
  [{ store: [] }, /at least one/],
  [{ store: 'redis://127.0.0.1' }, /adapter for Cache/],
  [{ store: new Map() }, /adapter for Cache/],
  [{ stores: [] }, /no option "stores"/],
  [{ l1: { max: 0 } }, /l1.max must be 1 or more/],
  [{ store: new MemoryDriver(), writes: 'eventually' }, /writes must be/],
  [{ namespace: '' }, /A namespace must be/],
])('refuses bad options, case %#', (options, message) => {
  expect(() => new Cache(options)).toThrow(message);
});

it('limits the depth of namespaces', () => {
  const nest = (depth) => (depth === 0 ? new Cache() : nest(depth - 1).namespace('n'));
  expect(() => nest(17)).toThrow(/17 levels/);
});

describe('L1', () => {
  it('is bounded by count and by bytes, least recently used first', async () => {
    const cache = open({ l1: { max: 3, maxBytes: 1000 } });
    const evicted = [];
    cache.on('evict', ({ key }) => evicted.push(key));
    for (const key of ['a', 'b', 'c']) await cache.set(key, key);
    await cache.get('a');
    await cache.set('d', 'x'.repeat(600));
    await cache.set('e', 'x'.repeat(600));
    expect(evicted).toEqual(['b', 'c', 'a', 'd']);
    expect(cache.stats().l1).toEqual({ entries: 1, bytes: 604 });
    await expect(cache.set('f', 'x'.repeat(1000))).rejects.toThrow(/LIMIT_EXCEEDED/);
  });

  it('leaves a value that is too large for it to the store', async () => {
    const cache = open({ store: new MemoryDriver(), l1: { maxBytes: 100 } });
    await cache.set('k', 'small');
    await cache.set('k', 'x'.repeat(200));
    expect(await cache.get('k')).toHaveLength(200);
  });

  it('gives each caller of one load a copy of its own, unless copy is off', async () => {
    for (const copy of [true, false]) {
      const cache = open({ l1: { copy } });
      const source = { at: new Date(0) };
      const [a, b] = await Promise.all([1, 2].map(() => cache.getOrSet('k', () => source)));
      source.at = 'changed';
      expect(a).not.toBe(b);
      expect(await cache.get('k')).toEqual({ at: new Date(0) });
      expect(new Set(await cache.getMany(['k', 'k'])).size).toBe(copy ? 2 : 1);
    }
  });
});

describe('watching a cache', () => {
  it('tells listeners, and counts for each tier', async () => {
    const store = new MemoryDriver();
    await open({ store }).namespace('n').set('far', 1);
    const cache = open({ store });
    const seen = [];
    const stops = ['hit', 'miss', 'load', 'set', 'delete', 'invalidate'].map((name) =>
      cache.on(name, (event) => seen.push([name, event])),
    );
    const n = cache.namespace('n');
    await n.get('far');
    await n.get('far');
    await n.getOrSet('k', () => 1);
    await n.delete('k');
    await n.invalidateTags(['t']);
    for (const stop of stops) stop();
    await n.clear();
    const k = { namespace: 'n', key: 'k' };
    expect(seen).toEqual([
      ['hit', { namespace: 'n', key: 'far', tier: 'l2', stale: false }],
      ['hit', { namespace: 'n', key: 'far', tier: 'l1', stale: false }],
      ['miss', k],
      ['load', { namespace: 'n', keys: ['k'], failed: false, duration: expect.any(Number) }],
      ['set', k],
      ['delete', k],
      ['invalidate', { namespace: 'n', tags: ['t'] }],
    ]);
    expect(cache.stats()).toMatchObject({
      ...{ hits: 2, misses: 1, loads: 1, sets: 1, deletes: 1, invalidations: 2 },
      tiers: [
        { name: 'l1', hits: 1, misses: 2 },
        { name: 'l2', hits: 1, misses: 1 },
      ],
    });
  });

  it('is not disturbed by a listener that throws', async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const cache = open();
    cache.on('set', () => Promise.reject(new Error('late')));
    cache.on('set', () => JSON.parse('{'));
    await cache.set('k', 1);
    await settle();
    expect(warn).toHaveBeenCalledTimes(2);
    warn.mockRestore();
    expect(() => cache.on('hits', () => {})).toThrow(/one of hit, miss/);
  });

  it('runs hooks around values and loaders, the first added outermost', async () => {
    const cache = open();
    const trace = [];
    const hooks = (name) => ({
      beforeSet: (value) => `${name}(${value})`,
      afterGet: (value, { key }) => `${value} ${name}:${key}`,
      aroundLoad: (load, { keys }) => trace.push(name + keys) && load(),
    });
    const removers = [cache.use(hooks('a')), cache.use(hooks('b'))];
    expect(await cache.getOrSet('k', () => 'v')).toBe('b(a(v)) b:k a:k');
    expect(await cache.get('k')).toBe('b(a(v)) b:k a:k');
    expect(trace).toEqual(['ak', 'bk']);
    for (const remove of removers) remove();
    expect(await cache.get('k')).toBe('b(a(v))');
  });

  it('logs failures and events, or else warns once for each kind of failure', async () => {
    const store = new MemoryDriver();
    await store.set('cache:entry:{:k}', Buffer.of(0));
    const logger = { warn: vi.fn(), debug: vi.fn() };
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    for (const options of [{ logger }, {}])
      await new Cache({ store, ...options }).getMany(['k', 'k']);
    expect(logger.warn).toHaveBeenCalledWith(
      expect.any(String),
      expect.objectContaining({ source: 'decode' }),
    );
    expect(logger.debug).toHaveBeenCalledWith('cache miss', { namespace: '', key: 'k' });
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
  });
});

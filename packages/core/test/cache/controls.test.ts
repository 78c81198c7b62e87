import { MemoryDriver } from '@beamstore/adapter-memory';
import { describe, expect, it, vi } from 'vitest';
import {
  collect,
  failing,
  gate,
  open,
  pass,
  remote,
  settle,
  TIERS,
  useFakeTime,
} from './support.js';

useFakeTime();

describe.each(TIERS)('on %s', (_, tiers) => {
  it('runs every loader and keeps nothing while it is turned off', async () => {
    const cache = open({ ...tiers(), enabled: false });
    let calls = 0;
    const load = () => ++calls;
    expect(await Promise.all([cache.getOrSet('k', load), cache.getOrSet('k', load)])).toEqual([
      1, 2,
    ]);
    expect(await cache.entities('users').query({ name: 'all' }, () => [{ id: 1 }])).toEqual([
      { id: 1 },
    ]);
    await cache.set('k', 0);
    expect([await cache.get('k'), await cache.import([{ key: 'k', value: 1 }])]).toEqual([
      undefined,
      0,
    ]);
    cache.enabled = true;
    expect(await collect(cache.export())).toEqual([]);
    expect([await cache.getOrSet('k', load), await cache.getOrSet('k', load)]).toEqual([3, 3]);
  });

  it('serves nothing stale when it is turned on again', async () => {
    const cache = open(tiers());
    const keys = ['set', 'deleted', 'tagged', 'matched'];
    for (const key of keys) await cache.set(key, 'old', { tags: [key] });
    cache.enabled = false;
    expect([await cache.get('set'), await collect(cache.keys())]).toEqual([undefined, []]);
    await cache.set('set', 'new');
    await cache.delete('deleted');
    await cache.invalidateTags(['tagged']);
    await cache.invalidatePattern('m*');
    cache.enabled = true;
    expect(await cache.hasMany(keys)).toEqual([false, false, false, false]);
  });

  it('serves the old value during a refresh, and after one that fails', async () => {
    const cache = open(tiers());
    await cache.set('k', 'old');
    await expect(cache.refresh('k', failing)).rejects.toThrow(/down/);
    const loader = gate();
    const refreshing = cache.refresh('k', loader);
    await settle();
    expect(await cache.getOrSet('k', failing)).toBe('old');
    loader.calls[0].resolve('new');
    expect([await refreshing, await cache.get('k')]).toEqual(['new', 'new']);
  });
});

it('needs no working store while it is turned off', async () => {
  const link = Object.assign(remote(), { down: true });
  const cache = open({ store: link.store, enabled: false });
  const double = cache.wrapSync(
    vi.fn((n) => n * 2),
    { name: 'double' },
  );
  expect([await cache.getOrSet('k', () => 1), double(1), link.calls]).toEqual([1, 2, []]);
  await cache.set('k', 1);
  await cache.invalidateTags(['t']);
  await cache.clear();
  expect([link.calls, cache.errors.length, cache.stats().l1.entries]).toEqual([['commit'], 1, 0]);
});

describe('tierTtl', () => {
  it('says how long each tier keeps an entry, in every process', async () => {
    const store = [new MemoryDriver(), { store: new MemoryDriver(), ttl: '1s' }];
    const [here, there] = [open({ store, tierTtl: { l1: '10s' } }), open({ store })];
    await here.getOrSet('k', () => 1, { ttl: '1h', tierTtl: { l2: '1m', l3: '10m' } });
    const tiers = [];
    there.on('hit', ({ tier }) => tiers.push(tier));
    for (const wait of [0, 9000, 2000, 60_000, 20_000, 600_000]) {
      await pass(wait);
      await there.get('k');
    }
    expect(tiers).toEqual(['l2', 'l1', 'l2', 'l3', 'l2']);
  });

  it('ends with the entry, and is refused for what is no tier', async () => {
    const cache = open();
    await cache.set('k', 1, { ttl: 10, tierTtl: { l1: '1h' } });
    await pass(10);
    expect(await cache.get('k')).toBeUndefined();
    for (const tierTtl of [{ redis: 1 }, { l1: 0 }, '1s']) {
      await expect(cache.set('k', 1, { tierTtl })).rejects.toThrow(/INVALID_ARGUMENT/);
    }
  });
});

it('tells of each eviction, with what L1 then holds', async () => {
  const cache = open({ l1: { maxBytes: 250 } });
  const events = [];
  cache.on('evict', (event) => events.push(event));
  for (const key of ['a', 'b', 'c']) await cache.set(key, 'x'.repeat(100));
  const l1 = { entries: 2, bytes: 206 };
  expect(events).toEqual([{ namespace: '', key: 'a', l1 }]);
  expect(cache.stats()).toMatchObject({ evictions: 1, l1 });
});

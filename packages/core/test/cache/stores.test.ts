import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { collect, failing, gate, open, pass, remote, settle, useFakeTime } from './support.js';

useFakeTime();

/** Two caches on one store. The test controls the link of `here`. */
function pair(options = {}) {
  const link = remote();
  return {
    link,
    here: open({ store: link.store, ...options }),
    there: open({ store: link.driver }),
  };
}

/** Holds back the reply to the link's next read of an entry, until the result is called. */
function holdRead(link) {
  const held = gate();
  link.after = (name, key) =>
    name === 'get' && key.includes('entry') && held.calls.length === 0 && held();
  return () => held.calls[0].resolve();
}

describe('between processes', () => {
  it('wakes a waiter by a message, and renews the lease for as long as the loader lives', async () => {
    const { here, there } = pair();
    const loader = gate();
    const loading = there.getOrSet('k', loader, { ttl: 100, tags: ['t'], takeoverAfter: '2m' });
    await settle();
    const waiting = here.getOrSet('k', failing);
    await pass(60_500);
    loader.calls[0].resolve('slow');
    expect([await loading, await waiting]).toEqual(['slow', 'slow']);
  });

  it('has a waiter look again within a second if the message is lost', async () => {
    const { link, here, there } = pair();
    const loader = gate();
    link.deaf = true;
    void there.getOrSet('k', loader);
    await settle();
    const waiting = here.getOrSet('k', failing);
    await settle();
    loader.calls[0].resolve('loaded');
    await pass(1000);
    expect(await waiting).toBe('loaded');
  });

  it('gives no later call an overtaken value, even when the message is lost', async () => {
    const { link, here, there } = pair();
    const loader = gate();
    link.deaf = true;
    const earlier = here.getOrSet('k', loader);
    await settle();
    await there.delete('k');
    const later = here.getOrSet('k', () => 'new');
    await settle();
    loader.calls[0].resolve('old');
    expect([await earlier, await later]).toEqual(['old', 'new']);
  });

  it('serves nothing from before a gap, and keeps nothing during it', async () => {
    const { link, here, there } = pair({ l1: { ttl: Infinity } });
    await here.set('k', 1);
    link.setConnected(false);
    for (const value of [2, 3]) {
      await there.set('k', value);
      expect(await here.get('k')).toBe(value);
    }
    link.setConnected(true);
    await here.get('k');
    expect(here.stats()).toMatchObject({ gaps: 2, l1: { entries: 1 } });
  });

  it('trusts a copy for 5 s through a silent gap, however often it is read', async () => {
    const { link, here, there } = pair();
    await here.set('k', 'old');
    link.deaf = true;
    await there.set('k', 'new');
    await pass(4999);
    expect(await here.get('k')).toBe('old');
    await pass(1);
    expect(await here.get('k')).toBe('new');
  });

  it('takes a message that it cannot read for a gap', async () => {
    const { link, here } = pair();
    await here.set('k', 1);
    await link.driver.publish('cache:changes', Buffer.of(99));
    expect(here.stats()).toMatchObject({ gaps: 1, l1: { entries: 0 } });
  });

  it('passes on a key, a tag and a pattern that have line feeds', async () => {
    const { here, there } = pair();
    const keys = ['a\n1', 'b\n1', 'c\n1', 'd\n1'];
    for (const key of keys) await here.set(key, 1, { tags: [key] });
    await there.delete('a\n1');
    await there.invalidateTags(['b\n1']);
    await there.invalidatePattern('c\n*');
    expect(await here.hasMany(keys)).toEqual([false, false, false, true]);
    expect(here.stats()).toMatchObject({ gaps: 0, tiers: [{ hits: 1 }, { hits: 0 }] });
  });

  it('loads a cold key with two reads and two commits', async () => {
    const { link, here } = pair();
    await here.getOrSet('first', () => 1);
    link.calls.length = 0;
    await here.getOrSet('k', () => 1);
    expect(link.calls).toEqual(['get', 'commit', 'get', 'commit']);
  });

  it.each([
    ['a delete', (cache) => cache.delete('k')],
    ['a pattern', (cache) => cache.invalidatePattern('*')],
    ['a tag', (cache) => cache.invalidateTags(['t'])],
  ])('does not refill L1 from a slow read that %s overtook', async (_, invalidate) => {
    const { link, here, there } = pair();
    await there.set('k', 'old', { tags: ['t'] });
    const held = gate();
    link.after = (name, key) => name === 'get' && key.includes(':tag:') && held();
    const reading = here.get('k');
    await settle();
    link.after = undefined;
    await invalidate(there);
    held.calls[0].resolve();
    expect([await reading, await here.get('k')]).toEqual(['old', undefined]);
  });

  it('stores no value with a late tag when the journal cannot vouch for it', async () => {
    const { link, here, there } = pair();
    for (const lost of ['cache:journal:', 'cache:journal:{count}']) {
      const loading = here.getOrSet(lost, async ({ addTags }) => {
        await there.invalidateTags(['t']);
        await link.driver.clear(lost);
        return addTags('t') ?? 'old';
      });
      await pass(20);
      expect([await loading, await here.has(lost)]).toEqual(['old', false]);
    }
  });
});

describe('tags', () => {
  it('cost the same calls to invalidate, however many keys have them', async () => {
    const calls = [];
    for (const length of [1, 300]) {
      const { link, here } = pair();
      const keys = Array.from({ length }, (_, at) => `k${at}`);
      await here.getOrSetMany(keys, (missing) => missing, { tags: ['t'] });
      link.calls.length = 0;
      await here.invalidateTags(['t']);
      calls.push([...link.calls]);
      expect(await here.hasMany(keys)).not.toContain(true);
    }
    expect(calls[1]).toEqual(calls[0]);
  });

  const KEYS = Number(process.env.CACHE_TAGGED_KEYS ?? 1500);
  it(`leave nothing in the store once ${KEYS} keys have expired`, {
    timeout: KEYS * 12,
  }, async () => {
    const store = new MemoryDriver();
    const cache = open({ store });
    for (let from = 0; from < KEYS; from += 500) {
      const keys = Array.from({ length: 500 }, (_, at) => `k${from + at}`);
      const load = (missing, { of }) =>
        missing.map((key) => of(key).setTtl('1m') ?? of(key).addTags(`own-${key}`) ?? key);
      await cache.getOrSetMany(keys, load, { tags: ['all'] });
    }
    expect(cache.stats().sets).toBe(KEYS);
    await pass(67_000);
    expect(await collect(store.keys())).toEqual(['cache:journal:{count}']);
    expect(store.bytes).toBeLessThan(50);
  });
});

describe('a failing store', () => {
  it('is skipped for a while, with reads falling back to the loader', async () => {
    const { link, here } = pair({ l1: false, retryAfter: 1000 });
    await here.set('k', 'stored');
    link.down = true;
    expect(await here.get('k')).toBeUndefined();
    link.down = false;
    const loader = vi.fn(() => 'loaded');
    expect(await Promise.all([1, 2].map(() => here.getOrSet('k', loader)))).toEqual([
      'loaded',
      'loaded',
    ]);
    expect(loader).toHaveBeenCalledOnce();
    expect(here.errors).toMatchObject([
      { source: 'store', tier: 'l2', error: { code: 'UNAVAILABLE' } },
    ]);
    expect(here.stats().tiers).toMatchObject([{ errors: 1, skipped: 2 }]);
    await pass(1000);
    expect(await here.get('k')).toBe('stored');
  });

  it.each(['strict', 'best-effort', 'non-blocking'])(
    'fails every invalidation, with %s writes',
    async (writes) => {
      const { link, here } = pair({ writes });
      await here.set('k', 1, { tags: ['t'] });
      link.down = true;
      const calls = [
        here.delete('k'),
        here.set('k', 2),
        here.invalidateTags(['t']),
        here.invalidatePattern('*'),
        here.clear(),
      ];
      await Promise.all(calls.map((call) => expect(call).rejects.toThrow(/UNAVAILABLE/)));
      expect(here.stats()).toMatchObject({
        sets: 1,
        deletes: 0,
        invalidations: 0,
        l1: { entries: 0 },
      });
      link.down = false;
      expect(await here.delete('k')).toBe(true);
    },
  );

  it('that freezes during a load gives the loaded value at the timeout', async () => {
    const { link, here } = pair({ timeout: 500 });
    const [loader, frozen] = [gate(), gate()];
    const loading = here.getOrSet('k', loader);
    await settle();
    link.after = frozen;
    loader.calls[0].resolve('loaded');
    await settle();
    const outcome = loading.catch((error) => error.code);
    await pass(500);
    link.after = undefined;
    const given = await outcome;
    for (const call of frozen.calls) call.resolve();
    expect(given).toBe('loaded');
  });

  it('has L1 used again once it can be subscribed to', async () => {
    const { link, here } = pair();
    link.down = true;
    await here.getOrSet('k', () => 1);
    link.down = false;
    await pass(5000);
    await here.getOrSet('k', () => 2);
    expect(here.stats().l1.entries).toBe(1);
  });

  it('that is full still gives the loaded value, and frees the key for others', async () => {
    const store = new MemoryDriver({ maxBytes: 500 });
    const cache = open({ store });
    expect(await cache.getOrSet('k', () => 'x'.repeat(1000))).toHaveLength(1000);
    expect(cache.errors).toMatchObject([{ error: { code: 'STORE_FULL' } }]);
    expect(await open({ store }).getOrSet('k', () => 'small')).toBe('small');
  });
});

describe('a list of stores', () => {
  it('backfills from a disk that keeps entries for longer, with the TTL that is left', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'beamstore-cache-'));
    const [first, middle, disk] = [new MemoryDriver(), new MemoryDriver(), new LmdbDriver(folder)];
    onTestFinished(() => disk.close().then(() => rmSync(folder, { recursive: true })));
    const cache = open({
      store: [{ store: first, ttl: 100 }, { store: middle, ttl: 200 }, disk],
      l1: false,
    });
    await cache.set('k', new Date(5), { ttl: 450, tags: ['t'] });
    await pass(300);
    expect(await collect(cache.keys())).toEqual(['k']);
    await pass(149);
    await middle.clear('');
    expect([await cache.get('k'), await cache.get('k')]).toEqual([new Date(5), new Date(5)]);
    expect(cache.stats().tiers.map(({ hits }) => hits)).toEqual([1, 0, 1]);
    expect([await first.ttl('cache:entry:{:k}'), await middle.ttl('cache:entry:{:k}')]).toEqual([
      1, 1,
    ]);
  });

  it.each([
    ['a delete', (cache) => cache.delete('k')],
    ['a set that has expired', (cache) => cache.set('k', 'new', { ttl: 1 })],
    ['a tag', (cache) => cache.invalidateTags(['t'])],
    ['a clear', (cache) => cache.clear()],
  ])('brings nothing back from a private store after %s elsewhere', async (_, invalidate) => {
    const [shared, disk] = [new MemoryDriver(), remote()];
    const cache = open({ store: [{ store: shared, ttl: 100 }, disk.store], l1: false });
    await cache.set('k', 'old', { tags: ['t'] });
    await pass(100);
    const release = holdRead(disk);
    const overtaken = cache.get('k');
    await settle();
    await invalidate(open({ store: shared }));
    await pass(1);
    release();
    expect([await overtaken, await cache.get('k')]).toEqual([undefined, undefined]);
  });

  it('brings nothing back when an entry slides in the middle of a clear', async () => {
    const link = remote();
    const cache = open({ store: [link.driver, new MemoryDriver()], l1: false });
    await cache.set('k', 'old', { ttl: 1000, sliding: true });
    await pass(500);
    link.after = (name, keys) => name === 'deleteMany' && /proof/.test(keys) && cache.get('k');
    await open({ store: link.store }).clear();
    expect([cache.stats().hits, await cache.get('k')]).toEqual([1, undefined]);
  });

  it('fails, reports or does not wait for a lower store, as `writes` says', async () => {
    const tiered = (writes, lower) => open({ store: [new MemoryDriver(), lower.store], writes });
    const down = Object.assign(remote(), { down: true });
    await expect(tiered('strict', down).set('k', 1)).rejects.toThrow(/UNAVAILABLE/);
    expect(await tiered('strict', down).getOrSet('k', () => 1)).toBe(1);

    const lenient = tiered('best-effort', down);
    await lenient.set('k', 1);
    expect([await lenient.get('k'), lenient.errors]).toMatchObject([1, [{ tier: 'l3' }]]);

    const slow = Object.assign(remote(), { after: gate() });
    const hasty = tiered('non-blocking', slow);
    await hasty.set('k', 1);
    const closed = vi.fn();
    void hasty.close().then(closed);
    await settle();
    expect(closed).not.toHaveBeenCalled();
    slow.after.calls[0].resolve();
    await settle();
    expect(closed).toHaveBeenCalled();
  });
});

describe('calls that overlap in one cache', () => {
  it('serve a stampede on one key, and a burst of writes to it', async () => {
    const cache = open({ store: new MemoryDriver() });
    const loader = vi.fn(() => 'loaded');
    const calls = Array.from({ length: 2000 }, (_, at) => at);
    const values = await Promise.all(calls.map(() => cache.getOrSet('k', loader)));
    expect([new Set(values), loader.mock.calls.length]).toEqual([new Set(['loaded']), 1]);
    await Promise.all(calls.map((at) => cache.set('k', at)));
    expect(await cache.get('k')).toBe(1999);
  });

  it('keep a shared tag for the longest of their TTLs', async () => {
    const cache = open({ store: new MemoryDriver(), l1: false });
    const entries = Array.from({ length: 20 }, (_, at) => ({
      key: `k${at}`,
      value: at,
      ttl: 1000 * Math.round(1.5 ** at),
    }));
    await cache.setMany(entries, { tags: ['t'] });
    await pass(entries[19].ttl - 1);
    expect(await collect(cache.keys())).toEqual(['k19']);
  });

  it.each([
    ['invalidateTags', ['t']],
    ['invalidatePattern', 'k*'],
    ['clear', undefined],
  ])('let no earlier set outlive %s', async (method, argument) => {
    const compress = gate();
    const compression = { name: 'slow', compress, decompress: (bytes) => bytes };
    const { here, there } = pair({ encoding: { compression, compressAbove: 0 } });
    const calls = [here.set('k', 'old', { tags: ['t'] }), here[method](argument)];
    await settle();
    compress.calls[0].resolve(Buffer.alloc(100));
    await Promise.all(calls);
    expect([await here.get('k'), await there.get('k')]).toEqual([undefined, undefined]);
  });
});

import { EventEmitter } from 'node:events';
import { KeyvStore } from '@beamstore/adapter-keyv';
import { Cache } from '@beamstore/core';
import { testStore } from '@beamstore/test-suite';
import KeyvRedis from '@keyv/redis';
import Keyv from 'keyv';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { startRedis } from '../../../test/support/redis-server.js';
import { noRedis } from '../../../test/support/tools.js';
import { Keyv6, KeyvRedis6 } from './keyv-6/index.js';

const bytes = Buffer.from('value');

testStore('KeyvStore over a Map', { create: () => new KeyvStore(new Map()) });

describe.skipIf(noRedis).each([
  ['5', KeyvRedis],
  ['6', KeyvRedis6],
])('over @keyv/redis %s', (_, Adapter) => {
  let server: Awaited<ReturnType<typeof startRedis>>;
  let adapters: KeyvRedis<string>[];
  beforeAll(async () => {
    server = await startRedis();
    adapters = [0, 1].map(() => new Adapter(server.url));
    for (const adapter of adapters) await adapter.getClient();
  });
  afterAll(async () => {
    for (const adapter of adapters) await adapter.disconnect(true);
    await server.stop();
  });

  testStore('KeyvStore', {
    create: () => new KeyvStore(adapters[0], { timeout: '30s' }),
    connect: () => new KeyvStore(adapters[1], { timeout: '30s' }),
  });

  it('lists and clears only its own keys, in the namespace of the adapter', async () => {
    const adapter = new Adapter(server.url, { namespace: 'app' });
    onTestFinished(() => adapter.disconnect(true));
    await adapter.set('theirs', 'kept');
    const cache = new Cache({ store: new KeyvStore(adapter) });
    await cache.set('ours', 1);
    expect(await cache.clear()).toBe(1);
    expect(await adapter.get('theirs')).toBe('kept');
  });

  it('fails a call whose error the adapter only emits', async () => {
    const store = new KeyvStore(adapters[0]);
    const client = await adapters[0].getClient();
    await client.sendCommand(['ACL', 'SETUSER', 'default', '-get', '-unlink']);
    onTestFinished(() => client.sendCommand(['ACL', 'SETUSER', 'default', '+@all']));
    await expect(store.get('k')).rejects.toMatchObject({ code: 'STORE_FAILED' });
    await expect(store.delete('k')).rejects.toThrow(/NOPERM/);
  });
});

it('gives Keyv 6 adapters a time, and Keyv 5 adapters a TTL', async () => {
  const six = new Keyv6().store;
  await new KeyvStore(six).set('k', bytes, { ttl: '1h' });
  expect(await new KeyvStore(six).get('k')).toEqual(bytes);

  const five = { get: vi.fn(), set: vi.fn(), delete: vi.fn() };
  await new KeyvStore(five).set('k'.repeat(5000), bytes, { ttl: '1h' });
  const [[name, , ttl]] = five.set.mock.calls;
  expect(ttl).toBe(3_600_000);
  expect(name.length).toBeLessThan(200);
});

it('runs a cache on an adapter that cannot list, and refuses only what needs a scan', async () => {
  const map = new Map();
  const adapter = {
    get: async (k) => map.get(k),
    set: async (k, v) => map.set(k, v),
    delete: async (k) => map.delete(k),
  };
  const cache = new Cache({ store: new KeyvStore(adapter), l1: false });
  await cache.set('k', 1, { tags: ['t'] });
  expect(await cache.get('k')).toBe(1);
  await expect(cache.clear()).rejects.toMatchObject({ code: 'MISSING_CAPABILITY' });
  await cache.invalidateTags(['t']);
  expect(await cache.get('k')).toBeUndefined();
});

it('fails by its deadline, on a refused write and on a foreign value, and stops listening', async () => {
  const never = () => new Promise(() => {});
  const adapter = Object.assign(new EventEmitter(), {
    get: never,
    set: () => false,
    delete: never,
  });
  const store = new KeyvStore(adapter, { timeout: 5 });
  await expect(store.get('k')).rejects.toMatchObject({ code: 'TIMEOUT' });
  await expect(store.delete('k')).rejects.toMatchObject({ code: 'OUTCOME_UNKNOWN' });
  await expect(store.set('k', bytes)).rejects.toMatchObject({ code: 'STORE_FAILED' });
  adapter.get = () => 'not ours';
  await expect(store.get('k')).rejects.toMatchObject({ code: 'CORRUPT_DATA' });
  await store.close();
  expect(adapter.listenerCount('error')).toBe(0);
});

it('frees what has expired in a Map without its being read', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const map = new Map([['theirs', { expires: 1 }]]);
  const store = new KeyvStore(map);
  for (let at = 0; at < 100; at++) await store.set(`${at}`, bytes, { ttl: 10 });
  vi.advanceTimersByTime(10);
  for (let at = 0; at < 100; at++) await store.set('lasting', bytes);
  expect([...map.keys()]).toEqual(['theirs', 'beamstore:lasting']);
});

it('keeps the order of a delete and the calls after it', async () => {
  const store = new KeyvStore(new Map());
  await store.set('k', Buffer.of(1));
  const calls = [store.delete('k'), store.get('k'), store.set('k', bytes)];
  expect(await Promise.all(calls)).toEqual([true, undefined, undefined]);
  expect(await store.get('k')).toEqual(bytes);
});

it('says what it takes', () => {
  for (const wrong of [new Keyv(), new Keyv6(), 'redis://127.0.0.1', undefined]) {
    expect(() => new KeyvStore(wrong)).toThrow(/INVALID_ARGUMENT.*pass its store/);
  }
});

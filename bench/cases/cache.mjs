import assert from 'node:assert/strict';
import { Cache } from '@beamstore/core';
import { createKeyv } from '@keyv/redis';
import { BentoCache, bentostore } from 'bentocache';
import { memoryDriver } from 'bentocache/drivers/memory';
import { redisBusDriver, redisDriver } from 'bentocache/drivers/redis';
import { createCache } from 'cache-manager';
import { Cacheable } from 'cacheable';
import { Keyv } from 'keyv';
import { LRUCache } from 'lru-cache';
import { user } from '../fixtures.mjs';
import { inParallel, times } from '../race.mjs';

export const TTL = 600_000;
const KEYS = times(1000, (nth) => `user:${nth}`);
const USERS = times(KEYS.length, user);
const keyAt = (nth) => KEYS[nth % KEYS.length];
const userAt = (nth) => USERS[nth % USERS.length];

const assertUsers = (found) => assert.deepEqual(found, USERS);

/** The last value that `read` gives for each key. To keep them all would time the collector. */
async function lastOf(callers, count, read) {
  const last = [];
  await inParallel(callers, count, read, (value, nth) => {
    last[nth % KEYS.length] = value;
  });
  return last;
}

const HITS = 100_000;
const miss = () => assert.fail('This should have been a hit.');

/** `getOrSet(key, loader)` on keys that are all in the process. */
function hitting(getOrSet) {
  return {
    prepare: () => inParallel(1, KEYS.length, (nth) => getOrSet(keyAt(nth), () => userAt(nth))),
    async run() {
      const last = [];
      for (let nth = 0; nth < HITS; nth++)
        last[nth % KEYS.length] = await getOrSet(keyAt(nth), miss);
      return last;
    },
    check: assertUsers,
  };
}

function localCache({ closing }, l1) {
  const cache = closing(new Cache({ ttl: TTL, l1 }));
  return hitting((key, loader) => cache.getOrSet(key, loader));
}

/** A peer is fastest with serializing and cloning off, but then it shares objects with its callers. */
function localPeers(copying) {
  const store = () =>
    Object.assign(
      new Keyv({ useKeyPrefix: false }),
      !copying && { serialize: undefined, deserialize: undefined },
    );
  const manager = createCache({ stores: [store()], ttl: TTL });
  const cacheable = new Cacheable({ ...(!copying && { primary: store() }), ttl: TTL });
  const layer = memoryDriver({ maxItems: 10_000, serialize: copying });
  const bento = new BentoCache({
    default: 'l1',
    ttl: TTL,
    stores: { l1: bentostore().useL1Layer(layer) },
  });
  return {
    'cache-manager': hitting((key, loader) => manager.wrap(key, loader)),
    cacheable: hitting((key, loader) => cacheable.getOrSet(key, loader)),
    BentoCache: hitting((key, factory) => bento.getOrSet({ key, factory })),
  };
}

function awaitedLru() {
  const lru = new LRUCache({ max: 10_000, ttl: TTL });
  return hitting(async (key, loader) => lru.get(key) ?? lru.set(key, loader()).get(key));
}

/** Beamstore without an L1, and Keyv, each as `{ get, set }`. */
function remote(name, target, count, contestant) {
  return {
    name,
    target,
    open({ driver, url, closing }) {
      const cache = closing(new Cache({ store: driver, ttl: TTL, l1: false }));
      const keyv = createKeyv({ url }, { namespace: 'keyv' });
      closing({ close: () => keyv.disconnect() });
      const peer = { get: (key) => keyv.get(key), set: (key, value) => keyv.set(key, value, TTL) };
      return {
        count,
        contestants: { Beamstore: contestant(cache, count), Keyv: contestant(peer, count) },
      };
    },
  };
}

const setAll = (cache, count, callers = 100) =>
  inParallel(callers, count, (nth) => cache.set(keyAt(nth), userAt(nth)));
const getAll = (cache, count, callers) => lastOf(callers, count, (nth) => cache.get(keyAt(nth)));

export const getting = (callers) => (cache, count) => ({
  prepare: () => setAll(cache, KEYS.length),
  run: () => getAll(cache, count, callers),
  check: assertUsers,
});

export const setting = (callers) => (cache, count) => ({
  run: () => setAll(cache, count, callers),
  check: async () => assertUsers(await getAll(cache, KEYS.length, 100)),
});

const COLD = 10_000;

function loading(getOrSet, wipe) {
  let loads;
  return {
    prepare() {
      loads = 0;
      return wipe();
    },
    run: (round) =>
      lastOf(100, COLD, (nth) =>
        getOrSet(`cold:${round}:${nth}`, async () => ++loads && userAt(nth)),
      ),
    check(found) {
      assertUsers(found);
      assert.equal(loads, COLD);
    },
  };
}

export const cacheCases = [
  ...[false, true].map((copying) => ({
    name: `L1 hit through getOrSet, copying; the peers ${copying ? 'copy too' : 'do not'}`,
    target: 3,
    inProcess: true,
    open: (context) => ({
      count: HITS,
      contestants: { Beamstore: localCache(context, {}), ...localPeers(copying) },
    }),
  })),
  {
    name: 'L1 hit, copy off',
    target: 0.5,
    inProcess: true,
    open: (context) => ({
      count: HITS,
      contestants: { Beamstore: localCache(context, { copy: false }), 'lru-cache': awaitedLru() },
    }),
  },
  remote('L2 get, 100 callers', 2.5, 50_000, getting(100)),
  remote('L2 get, one caller', 0.95, 3000, getting(1)),
  remote('L2 set, 100 callers', 1.2, 30_000, setting(100)),
  {
    name: 'Cold getOrSet, 100 callers',
    target: 1,
    open({ driver, url, closing, wipe }) {
      const cache = closing(new Cache({ store: driver, ttl: TTL }));
      const { hostname: host, port } = new URL(url);
      const connection = { host, port: Number(port), enableAutoPipelining: true };
      const store = bentostore()
        .useL1Layer(memoryDriver({ maxItems: 10_000, serialize: false }))
        .useL2Layer(redisDriver({ connection }))
        .useBus(redisBusDriver({ connection }));
      const bento = new BentoCache({ default: 'all', ttl: TTL, stores: { all: store } });
      closing({ close: () => bento.disconnectAll() });
      const contestants = {
        Beamstore: loading((key, loader) => cache.getOrSet(key, loader), wipe),
        BentoCache: loading((key, factory) => bento.getOrSet({ key, factory }), wipe),
      };
      return { count: COLD, contestants };
    },
  },
];

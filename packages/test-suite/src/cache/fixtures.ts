import {
  Cache,
  type CacheNamespace,
  type CacheOptions,
  type Capabilities,
  type IStore,
  type LoadContext,
  type LoadOptions,
} from '@beamstore/core';
import type { Case, Context } from '../case.js';

/** What a cache case works with. Its caches are closed afterwards. */
export interface CacheContext extends Context<IStore> {
  cache: Cache;
  /** A cache that the guarantees reach: on another instance for a driver, else on the same one. */
  peer(options?: CacheOptions): Promise<Cache>;
  /** Every key that the caches have in the store. */
  storedKeys(kind?: string): Promise<string[]>;
}

export function unexpected(): never {
  throw new Error('This loader should not have run.');
}

export function cacheCase(
  name: string,
  run: (context: CacheContext) => Promise<void>,
  needs: (keyof Capabilities)[] = [],
): Case<IStore> {
  return {
    name,
    // The suite can only remove what a cache wrote by listing it.
    needs: ['keys', ...needs],
    async run(context) {
      const { adapter } = context;
      const prefix = `${context.prefix}cache`;
      const caches: Cache[] = [];
      const start = Date.now();
      let passed = 0;
      const open = (store: IStore, options?: CacheOptions) => {
        const cache = new Cache({ store, prefix, clock: () => start + passed, ...options });
        caches.push(cache);
        return cache;
      };
      const { ttl, commits, counters, channels } = adapter.capabilities;
      const isDriver = ttl && commits && counters && channels;
      try {
        await run({
          ...context,
          cache: open(adapter),
          peer: async (options) => open(isDriver ? await context.other() : adapter, options),
          async pass(ms) {
            passed += ms;
            if (ttl) await context.pass(ms);
          },
          async storedKeys(kind = '') {
            const keys = new Set<string>();
            for await (const key of adapter.keys(`${prefix}:${kind}`)) keys.add(key);
            return [...keys];
          },
        });
      } finally {
        await Promise.all(caches.map((cache) => cache.close()));
      }
    },
  };
}

/** Starts a load of `'old'`, and resolves once its loader is running. `finish` lets it end. */
export async function holdLoad(
  cache: CacheNamespace,
  key: string,
  options?: LoadOptions,
  atEnd?: (context: LoadContext) => void,
): Promise<{ finish(): Promise<string> }> {
  return new Promise((started, failed) => {
    const result: Promise<string> = cache.getOrSet(
      key,
      async (context) => {
        await new Promise<void>((release) => {
          const finish = () => {
            release();
            return result;
          };
          started({ finish });
        });
        atEnd?.(context);
        return 'old';
      },
      options,
    );
    result.catch(failed);
  });
}

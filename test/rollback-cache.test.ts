// Nothing that a cache remembers from before a failover that lost writes may act on what follows.

import { Cache } from '@beamstore/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { clients } from '../packages/redis-common/test/support/clients.js';
import { startRollbackRedis } from './support/rollback.js';

const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 5 });

/** Starts a load, and gives the function that ends it with a value and perhaps a late tag. */
async function startLoad(cache, options = {}) {
  let end: (...args) => unknown;
  const loading = cache.getOrSet(
    'k',
    ({ addTags }) =>
      new Promise((resolve) => {
        end = (value, ...tags) => addTags(...tags) ?? resolve(value);
      }),
    options,
  );
  await until(() => end);
  return (...args) => end(...args) ?? loading;
}

describe.each(clients)('on $name', ({ Driver }) => {
  /** Two processes. Leases are long, so that only the failover can end one. */
  async function start(options = { l1: false }) {
    const redis = await startRollbackRedis();
    const drivers = [new Driver(redis.url), new Driver(redis.url)];
    const [here, there] = drivers.map(
      (store) =>
        new Cache({ store, lease: '1h', retryAfter: 0, logger: { warn() {} }, ...options }),
    );
    onTestFinished(async () => {
      await Promise.all([here.close(), there.close()]);
      await Promise.all(drivers.map((driver) => driver.close())).finally(redis.stop);
    });
    return {
      here,
      there,
      drivers,
      cut: redis.cutReplication,
      failOver: () => redis.failOver(...drivers),
    };
  }

  it.each([0, 2, 4])(
    'a place in the journal hides no write that reuses its numbers, among %i others',
    async (others) => {
      const { here, there, cut, failOver } = await start();
      await here.getOrSet('starts the journal', () => 1);
      await cut();
      for (const tag of ['a', 'b', 'c']) await there.invalidateTags([tag]);
      // A query has no lease on the entities that it will find, so only the journal guards them.
      const saved = { id: 1, name: 'new' };
      const loader = vi
        .fn(() => [saved])
        .mockImplementationOnce(async () => {
          await failOver();
          await there.entities('users').save(saved);
          for (let count = 0; count < others; count++) await there.invalidateTags(['other']);
          return [{ id: 1, name: 'old' }];
        });
      await here.entities('users').query({ name: 'all' }, loader);
      expect(await there.entities('users').get(1)).toEqual(saved);
      await (await startLoad(here))('fresh', 'late');
      expect(await there.get('k')).toBe('fresh');
    },
  );

  it('a lease that was lost neither stores its value nor frees the next', async () => {
    const { here, there, cut, failOver } = await start();
    await cut();
    const finishOld = await startLoad(here);
    await failOver();
    const finishNew = await startLoad(there);
    expect(await finishOld('old')).toBe('old');
    expect(await there.get('k')).toBeUndefined();
    await finishNew('new');
    expect(await here.get('k')).toBe('new');
  });

  it('a takeover that was lost does not replace a later write', async () => {
    const { here, there, cut, failOver } = await start();
    const finishFirst = await startLoad(here, { takeoverAfter: 1 });
    await cut();
    const finishSecond = await startLoad(there);
    await failOver();
    await there.set('k', 'set');
    await Promise.all([finishFirst('first'), finishSecond('second')]);
    expect(await here.get('k')).toBe('set');
  });

  it('a version of a tag that was lost validates nothing', async () => {
    const { here, there, drivers, cut, failOver } = await start();
    await cut();
    await here.set('k', 'old', { tags: ['t'] });
    const entry = await drivers[0].get('cache:entry:{:k}');
    await failOver();
    await drivers[0].set('cache:entry:{:k}', entry);
    await there.set('other', 1, { tags: ['t'] });
    expect(await there.get('k')).toBeUndefined();
  });

  it('L1 drops a write that was lost, and hears of those that follow', async () => {
    const { here, there, cut, failOver } = await start({ l1: { ttl: Infinity } });
    await here.set('k', 'kept');
    await cut();
    await here.set('k', 'lost');
    await failOver();
    await until(() => here.stats().gaps > 0);
    expect(await here.get('k')).toBe('kept');
    await until(async () => (await here.get('k')) && here.stats().l1.entries === 1);
    await there.set('k', 'later');
    await until(async () => (await here.get('k')) === 'later');
  });
});

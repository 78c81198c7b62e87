// The two ways that docs/keyv.md gives for leaving @keyv/redis without a cold cache.

import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { KeyvAdapter, keyvEntries } from '@beamstore/adapter-keyv';
import { Cache, type IDriver } from '@beamstore/core';
import KeyvRedis, { createKeyv } from '@keyv/redis';
import Keyv from 'keyv';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { startRedis } from '../../../test/support/redis-server.js';
import { noRedis } from '../../../test/support/tools.js';
import { Keyv6, KeyvRedis6 } from './keyv-6/index.js';

const user = { name: 'Ada', photo: Buffer.of(0x80, 0xff) };

/** How the data was written, and the same Keyv on a driver. */
const SETUPS = {
  'new Keyv(new KeyvRedis(url))': [
    (url) => new Keyv(new KeyvRedis(url)),
    (driver) => new Keyv(new KeyvAdapter(driver)),
  ],
  'createKeyv(url, { namespace })': [
    (url) => createKeyv(url, { namespace: 'app' }),
    (driver) => new Keyv(new KeyvAdapter(driver), { namespace: 'app', useKeyPrefix: false }),
  ],
  'createKeyv(url)': [
    (url) => createKeyv(url),
    (driver) => new Keyv(new KeyvAdapter(driver, { bareKeys: true }), { namespace: undefined }),
  ],
  'Keyv 6 with a namespace': [
    (url) => new Keyv6({ store: new KeyvRedis6(url), namespace: 'app' }),
    (driver) => new Keyv6({ store: new KeyvAdapter(driver), namespace: 'app' }),
  ],
};

describe.skipIf(noRedis)('data in @keyv/redis', () => {
  let server: Awaited<ReturnType<typeof startRedis>>;
  let driver: IDriver;
  beforeAll(async () => {
    server = await startRedis();
    driver = new IoredisDriver(server.url);
  });
  beforeEach(async () => void (await driver.clear('')));
  afterAll(async () => {
    await driver.close();
    await server.stop();
  });

  describe.each(Object.entries(SETUPS))('written by %s', (_, [openOld, openNew]) => {
    async function filled() {
      const old = openOld(server.url);
      onTestFinished(() => old.disconnect());
      await old.set('user:1', user, 600_000);
      await old.setMany(Array.from({ length: 250 }, (_, at) => ({ key: `n${at}`, value: at })));
      return old;
    }

    it('is used in place, side by side with the old adapter', async () => {
      const [old, keyv] = [await filled(), openNew(driver)];
      expect(await keyv.get('user:1')).toEqual(user);
      await keyv.set('user:2', user);
      await keyv.delete('n1');
      expect([await old.get('user:2'), await old.get('n1')]).toEqual([user, undefined]);
    });

    it('is copied into a Cache with its TTLs, under any newer value', async () => {
      const old = await filled();
      await using cache = new Cache({ store: driver, l1: false });
      await cache.set('n0', 'newer');
      expect(await cache.import(keyvEntries(old))).toBe(250);
      expect(await cache.getOrSet('user:1', () => 'not loaded')).toEqual(user);
      expect(await cache.getMany(['n0', 'n249'])).toEqual(['newer', 249]);
      expect(await cache.ttl('user:1')).toSatisfy((left) => left > 500_000 && left < 601_000);
    });
  });
});

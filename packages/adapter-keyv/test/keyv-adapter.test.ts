import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { KeyvAdapter } from '@beamstore/adapter-keyv';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { NodeRedisDriver } from '@beamstore/adapter-node-redis';
import type { IDriver } from '@beamstore/core';
import keyvTestSuite, { keyvIteratorTests } from '@keyv/test-suite';
import { createCache } from 'cache-manager';
import { Cacheable } from 'cacheable';
import Keyv from 'keyv';
import * as vitest from 'vitest';
import { startRedis } from '../../../test/support/redis-server.js';
import { noRedis } from '../../../test/support/tools.js';
import { Keyv6 } from './keyv-6/index.js';

const { afterAll, beforeAll, describe, expect, it } = vitest;

const folder = mkdtempSync(join(tmpdir(), 'beamstore-keyv-'));
const server = noRedis ? undefined : await startRedis();
afterAll(async () => {
  await server?.stop();
  rmSync(folder, { recursive: true });
});

const DRIVERS = {
  memory: () => new MemoryDriver(),
  LMDB: () => new LmdbDriver(folder),
  ioredis: server && (() => new IoredisDriver(server.url)),
  'node-redis': server && (() => new NodeRedisDriver(server.url)),
};

for (const [name, open] of Object.entries(DRIVERS)) {
  describe.skipIf(!open)(`KeyvAdapter on ${name}`, () => {
    let driver: IDriver;
    beforeAll(() => {
      driver = open();
    });
    afterAll(() => driver.close());

    // Keyv's cases give a value 100 ms or so, and expect to read it back in that time.
    describe('@keyv/test-suite', { retry: 3 }, () => {
      keyvTestSuite(vitest, Keyv, () => new KeyvAdapter(driver));
      keyvIteratorTests(vitest, Keyv, () => new KeyvAdapter(driver));
    });

    it('runs under Keyv 6', async () => {
      const open6 = (namespace) => new Keyv6({ store: new KeyvAdapter(driver), namespace });
      const [root, named] = [open6(undefined), open6('six')];
      await driver.set('other data', Buffer.of(1));
      await root.set('k', 'root');
      expect(await named.setMany([{ key: 'k', value: { big: 1n }, ttl: 60_000 }])).toEqual([true]);
      expect(await driver.ttl('six::k')).toBeLessThanOrEqual(60_000);
      expect(await named.getMany(['k', 'none'])).toEqual([{ big: 1n }, undefined]);
      expect(await named.hasMany(['k', 'none'])).toEqual([true, false]);
      const rows = [];
      for await (const row of named.iterator()) rows.push(row);
      expect(rows).toEqual([['k', { big: 1n }]]);
      await root.clear();
      expect([await root.has('k'), await named.delete('k')]).toEqual([false, true]);
      expect(await driver.get('other data')).toEqual(Buffer.of(1));
    });

    it('runs under cache-manager', async () => {
      const keyv = new Keyv({ store: new KeyvAdapter(driver), namespace: 'manager' });
      const [writer, reader] = [[new Keyv(), keyv], [keyv]].map((stores) =>
        createCache({ stores }),
      );
      expect(await writer.wrap('k', () => ({ id: 1 }), 60_000)).toEqual({ id: 1 });
      expect(await reader.wrap('k', () => 'not loaded')).toEqual({ id: 1 });
      expect(await reader.ttl('k')).toBeGreaterThan(Date.now());
      await writer.mset([
        { key: 'a', value: 1 },
        { key: 'b', value: 2 },
      ]);
      await writer.del('a');
      expect(await reader.mget(['a', 'b'])).toEqual([undefined, 2]);
      await writer.clear();
      expect(await reader.get('k')).toBeUndefined();
    });

    it('runs under cacheable', async () => {
      const make = () => new Cacheable({ secondary: new KeyvAdapter(driver), namespace: 'able' });
      await make().set('k', { id: 1 }, '1m');
      await make().setMany([{ key: 'a', value: 1 }]);
      expect(await make().getMany(['k', 'a'])).toEqual([{ id: 1 }, 1]);
      await make().delete('k');
      expect(await make().hasMany(['k', 'a'])).toEqual([false, true]);
      await make().clear();
      expect(await make().get('a')).toBeUndefined();
    });
  });
}

it('refuses what it cannot do safely', async () => {
  const bare = new KeyvAdapter(new MemoryDriver(), { bareKeys: true });
  await expect(bare.clear()).rejects.toThrow(/Give Keyv a namespace/);
  await expect(
    bare.setMany([
      { key: 'a', value: '1' },
      { key: 'b', value: {} },
    ]),
  ).rejects.toThrow(/stores text/);
  expect(await bare.has('a')).toBe(false);
  expect(() => new KeyvAdapter({ capabilities: {} })).toThrow(/MISSING_CAPABILITY/);
  expect(() => new KeyvAdapter(new MemoryDriver(), { separator: '' })).toThrow(/INVALID_ARGUMENT/);
});

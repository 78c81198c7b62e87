// Stores as a release wrote them. They are never written again: a new format gets a new set, which
// this test makes on its first run outside CI.

import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { NodeRedisDriver } from '@beamstore/adapter-node-redis';
import { describe, expect, it, onTestFinished } from 'vitest';
import * as format1 from './promises/format-1.mjs';
import * as format1InUse from './promises/format-1-in-use.mjs';
import { startRedis } from './support/redis-server.ts';
import { noRedis } from './support/tools.ts';

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'beamstore-stored-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

async function fixture(name, make) {
  const file = new URL(`promises/${name}.gz`, import.meta.url);
  if (!existsSync(file) && !process.env.CI)
    writeFileSync(file, gzipSync(readFileSync(await make())));
  return gunzipSync(readFileSync(file));
}

async function redisOn(dump) {
  const redis = await startRedis((_, folder) => {
    if (dump) writeFileSync(join(folder, 'dump.rdb'), dump);
    return [];
  });
  onTestFinished(() => redis.stop());
  return redis;
}

describe.each([
  ['format-1', format1],
  ['format-1-in-use', format1InUse],
])('%s', (name, { write, read }) => {
  async function expectWhole(driver) {
    onTestFinished(() => driver.close());
    for (const [found, written] of await read(driver)) expect(found).toEqual(written);
  }

  it('opens from LMDB', async () => {
    const data = await fixture(`${name}.mdb`, async () => {
      await using driver = new LmdbDriver(scratch());
      await write(driver);
      return join(driver.path, 'data.mdb');
    });
    const folder = scratch();
    writeFileSync(join(folder, 'data.mdb'), data);
    await expectWhole(new LmdbDriver(folder));
  });

  it.skipIf(noRedis).each([
    ['ioredis', IoredisDriver],
    ['node-redis', NodeRedisDriver],
  ])('opens from Redis through %s', async (_, Driver) => {
    const dump = await fixture(`${name}.rdb`, async () => {
      const redis = await redisOn();
      await using driver = new Driver(redis.url);
      await write(driver);
      await driver.redis.execute(['SAVE']);
      return join(redis.dir, 'dump.rdb');
    });
    await expectWhole(new Driver((await redisOn(dump)).url));
  });
});

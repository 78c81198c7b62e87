import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { NodeRedisDriver } from '@beamstore/adapter-node-redis';
import { it, onTestFinished } from 'vitest';
import { SqliteDriver } from '../examples/sqlite-driver/sqlite-driver.ts';
import { expectAgreement } from './support/driver-model.ts';
import { startRedis } from './support/redis-server.js';
import { noRedis } from './support/tools.js';

it('LMDB answers as memory does', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'beamstore-model-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await expectAgreement([new LmdbDriver(folder)]);
});

it('a DatabaseDriver answers as memory does', () =>
  expectAgreement([new SqliteDriver(':memory:')]));

it.skipIf(noRedis)('both Redis clients answer as memory does', async () => {
  const server = await startRedis();
  onTestFinished(() => server.stop());
  await expectAgreement([new IoredisDriver(server.url), new NodeRedisDriver(server.url)]);
});

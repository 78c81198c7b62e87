import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { testDriver } from '@beamstore/test-suite';
import { Cluster, Redis } from 'ioredis';
import { Redis as Redis5 } from 'ioredis-5';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import {
  bytes,
  closing,
  cutClients,
  failure,
  ownRedis,
  until,
  useRedis,
} from '../../redis-common/test/support/fixtures.js';

describe.skipIf(noRedis)('ioredis 6', () => {
  const redis = useRedis();
  const create = () => new IoredisDriver(redis.url, { timeout: '60s' });

  testDriver('IoredisDriver', { create, connect: create, disconnect: () => cutClients(redis) });

  it.each([
    ['RESP2', Redis, { protocol: 2 }],
    ['RESP3 shapes', Redis, { replyMapping: 'resp3' }],
    ['numbers as strings', Redis, { stringNumbers: true }],
    ['auto-pipelining', Redis, { enableAutoPipelining: true }],
    ['no offline queue', Redis, { enableOfflineQueue: false }],
    ['another major version', Redis5, {}],
  ])('gives the same replies on a client with %s', async (key, Client, options) => {
    const client = new Client(redis.url, { lazyConnect: true, ...options });
    onTestFinished(() => client.disconnect());
    const driver = closing(new IoredisDriver(client));
    const entry = { field: bytes('f'), value: Buffer.of(0x80, 0xff) };
    const write = { type: 'put', key, ...entry };
    const result = await driver.commit({ writes: [write, write] });
    expect(result).toEqual({ committed: true, replaced: [0, 1] });
    expect(await driver.range(key)).toEqual([entry]);
    expect([await driver.count(key), await driver.delete(key)]).toEqual([1, true]);
  });

  it('takes client options, with its own among them, and follows their retry strategy', async () => {
    const server = await ownRedis();
    const retryStrategy = vi.fn(() => null);
    const options = { host: '127.0.0.1', port: server.port, retryStrategy, timeout: '1h' };
    const driver = closing(new IoredisDriver(options));
    await driver.get('k');
    await server.kill();
    await until(() => failure(driver.get('k'), 'UNAVAILABLE'));
    expect(retryStrategy).toHaveBeenCalledWith(1, expect.any(Error));
  });

  it('says so if a cluster no longer has its private list of nodes', () => {
    const cluster = new Cluster([redis.url], { lazyConnect: true });
    cluster.startupNodes = undefined;
    expect(() => new IoredisDriver(cluster)).toThrow(/^MISSING_DEPENDENCY.*ioredis/);
  });

  it('refuses SRV records, and options meant for node-redis', () => {
    const cluster = new Cluster([redis.url], { lazyConnect: true, useSRVRecords: true });
    expect(() => new IoredisDriver(cluster)).toThrow(/^INVALID_ARGUMENT.*SRV/);
    expect(() => new IoredisDriver({ socket: {} })).toThrow(/^INVALID_ARGUMENT.*socket/);
  });
});

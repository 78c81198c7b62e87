import { NodeRedisDriver } from '@beamstore/adapter-node-redis';
import { testDriver } from '@beamstore/test-suite';
import { createClientPool, RESP_TYPES } from 'redis';
import { createSentinel } from 'redis-5';
import { describe, expect, it, vi } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { nodeRedis } from '../../redis-common/test/support/clients.js';
import {
  closing,
  cutClients,
  failure,
  ownRedis,
  until,
  useRedis,
} from '../../redis-common/test/support/fixtures.js';

describe.skipIf(noRedis)('node-redis 6', () => {
  const redis = useRedis();
  const { makeClient } = nodeRedis;

  const create = () => new NodeRedisDriver(redis.url, { timeout: '60s' });

  testDriver('NodeRedisDriver', { create, connect: create, disconnect: () => cutClients(redis) });

  it('works on a connected client that maps replies its own way', async () => {
    const client = await makeClient(redis.url, { disableOfflineQueue: true }).connect();
    const mapped = client.withTypeMapping({ [RESP_TYPES.NUMBER]: String });
    const driver = closing(new NodeRedisDriver(mapped));
    await driver.set('k', Buffer.of(0x80, 0xff));
    expect(await driver.get('k')).toEqual(Buffer.of(0x80, 0xff));
    expect(await driver.delete('k')).toBe(true);
  });

  it('withdraws a write that timed out in the queue of the client', async () => {
    const server = await ownRedis();
    const driver = closing(
      new NodeRedisDriver(makeClient(server.url), { timeout: 300, poolSize: 1 }),
    );
    await until(() => driver.get('warm'));
    server.signal('SIGSTOP');
    // The first fills the socket, so the client holds the second back.
    await Promise.all([
      failure(driver.set('{a}plug', Buffer.alloc(2e7)), 'OUTCOME_UNKNOWN'),
      failure(driver.set('{a}late', Buffer.of(1)), 'OUTCOME_UNKNOWN'),
    ]);
    server.signal('SIGCONT');
    expect(await until(() => driver.get('{a}late'))).toBeUndefined();
  });

  it('takes client options, with its own among them, and follows their retry strategy', async () => {
    const server = await ownRedis();
    const reconnectStrategy = vi.fn(() => false);
    const socket = { host: '127.0.0.1', port: server.port, reconnectStrategy };
    const driver = closing(new NodeRedisDriver({ socket, timeout: '1h' }));
    await driver.get('k');
    await server.kill();
    await until(() => failure(driver.get('k'), 'UNAVAILABLE'));
    expect(reconnectStrategy).toHaveBeenCalledWith(0, expect.any(Error));
  });

  it(`refuses a pool, a cluster of no nodes, and ioredis's options`, () => {
    const pool = createClientPool({ url: redis.url });
    expect(() => new NodeRedisDriver({ rootNodes: [] })).toThrow(/^INVALID_ARGUMENT.*address/);
    expect(() => new NodeRedisDriver(pool)).toThrow(/^INVALID_ARGUMENT.*createClient/);
    expect(() => new NodeRedisDriver({ port: redis.port })).toThrow(/^INVALID_ARGUMENT.*port/);
  });

  it('asks for the options of a Sentinel object of major 5', () => {
    const sentinel = createSentinel({
      name: 'main',
      sentinelRootNodes: [{ host: '127.0.0.1', port: redis.port }],
    });
    expect(() => new NodeRedisDriver(sentinel)).toThrow(/^INVALID_ARGUMENT.*those options/);
  });

  it('hides the URL in a complaint about the options', () => {
    const options = { url: 'rediss://:hunter2@127.0.0.1', socket: { tls: false } };
    expect(() => new NodeRedisDriver(options)).toThrow(/^INVALID_ARGUMENT(?!.*hunter2).*tls/);
  });
});

it('says so if a cluster no longer gives its options through its private parts', () => {
  const changed = { masters: [], sendCommand() {}, duplicate: () => ({}) };
  expect(() => new NodeRedisDriver(changed)).toThrow(/^MISSING_DEPENDENCY.*node-redis/);
});

import { Redis } from 'ioredis';
import { vi } from 'vitest';
import { startProxy } from '../../packages/redis-common/test/support/proxy.js';
import { startRedis } from './redis-server.js';

const SETTINGS = ['--repl-diskless-sync-delay', '0'];

async function ask(server, ...command) {
  const client = new Redis(server.url, { retryStrategy: null });
  try {
    return await client.call(...command);
  } finally {
    client.disconnect();
  }
}

const replication = async (server, field) =>
  new RegExp(`^${field}:(\\w+)`, 'm').exec(await ask(server, 'INFO', 'replication'))?.[1];

async function caughtUp(primary, replica) {
  const check = async () =>
    (await replication(replica, 'master_link_status')) === 'up' &&
    (await replication(primary, 'master_repl_offset')) ===
      (await replication(replica, 'slave_repl_offset'));
  await vi.waitUntil(check, { timeout: 30_000, interval: 10 });
}

/** A replica whose link to its primary goes through a relay, so that it can be cut. */
async function startReplica(primary) {
  const link = await startProxy(primary.port);
  const server = await startRedis([...SETTINGS, '--replicaof', '127.0.0.1', `${link.port}`]);
  return { server, link };
}

/**
 * A Redis primary and its replica behind one URL, for failovers that lose the last writes.
 *
 *     const redis = await startRollbackRedis();
 *     const driver = new IoredisDriver(redis.url);
 *     // Writes that will survive.
 *     await redis.cutReplication();
 *     // Writes that will be lost.
 *     await redis.failOver(driver);
 *     await redis.stop();
 *
 * It can do so again and again: a cut after a failover first gives the new primary a replica.
 */
export async function startRollbackRedis() {
  let primary = await startRedis(SETTINGS);
  let replica = await startReplica(primary);
  const proxy = await startProxy(primary.port);
  return {
    url: proxy.url,
    /** The relay behind `url`, which can also hold requests and lose replies. */
    proxy,

    /** Waits until the replica has every write so far. Later ones reach only the primary. */
    async cutReplication() {
      replica ??= await startReplica(primary);
      await caughtUp(primary, replica.server);
      replica.link.stop();
    },

    /**
     * Kills the primary, promotes the replica and points the URL at it. Then waits until each of
     * `drivers` has had an answer from it, so that their next calls do not meet a dead connection.
     */
    async failOver(...drivers) {
      await ask(replica.server, 'REPLICAOF', 'NO', 'ONE');
      replica.link.stop();
      const old = primary;
      [primary, replica] = [replica.server, undefined];
      proxy.target = primary.port;
      proxy.cut();
      await old.stop();
      for (const driver of drivers)
        await vi.waitFor(() => driver.get('rollback-probe'), { timeout: 30_000, interval: 10 });
    },

    async stop() {
      proxy.stop();
      replica?.link.stop();
      await Promise.all([primary.stop(), replica?.server.stop()]);
    },
  };
}

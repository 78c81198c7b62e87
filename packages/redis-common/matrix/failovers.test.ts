// Failovers and moving slots, under load. docs/redis-in-production.md has the table.

import { describe, expect, it } from 'vitest';
import { clients } from '../test/support/clients.js';
import { ownRedis, record, statsOf, until } from '../test/support/fixtures.js';
import { OUTAGE, startLoad } from '../test/support/load.js';
import { own, startCluster, startSentinels } from '../test/support/topologies.js';

/** A follower may have had a packet whose write was never confirmed, and is then undone. */
const FAILOVER = [...OUTAGE, 'ROLLED_BACK'];

const isPrimary = ({ admin }) => until(async () => expect((await admin.role())[0]).toBe('master'));
const sawGap = (events) => until(() => expect(events.slice(-2)).toEqual(['lost', 'back']));

/** The server of the load's item, and the tag of its partition. */
async function findItem({ servers }) {
  for (const server of servers.slice(0, 3)) {
    const [key] = await server.admin.keys('beamstore:*:state');
    if (key) return { server, tag: /\{.*?\}/.exec(key)[0] };
  }
}

describe.each(clients)('under load through $name', ({ Driver, makeCluster }) => {
  const confirmed = { timeout: 2000, waitForReplicas: 1 };

  it.each(['SIGKILL', 'SIGSTOP'])('Sentinel replaces a primary that got %s', async (signal) => {
    const { url, primary, replica } = await own(startSentinels, { downAfter: 1500 });
    const load = await startLoad(() => new Driver(url, confirmed));
    primary.signal(signal);
    await isPrimary(replica);
    await ownRedis(['--replicaof', '127.0.0.1', `${replica.port}`]);
    await sawGap(load.events);
    await load.finish(FAILOVER);
  });

  it('Sentinel replaces a primary that goes on taking writes', async () => {
    const { url, name, sentinels, replica } = await own(startSentinels);
    const load = await startLoad(() => new Driver(url, confirmed));
    await sentinels[0].admin.sentinel('FAILOVER', name);
    await isPrimary(replica);
    await sawGap(load.events);
    await ownRedis(['--replicaof', '127.0.0.1', `${replica.port}`]);
    await load.finish(FAILOVER);
  });

  it.each(['SIGKILL', 'SIGSTOP'])('a Cluster replaces a primary that got %s', async (signal) => {
    const cluster = await own(startCluster, { replicas: true });
    const load = await startLoad(() => new Driver(cluster.url, confirmed));
    const { server } = await findItem(cluster);
    const index = cluster.servers.indexOf(server);
    const elsewhere = await record(
      load.driver,
      await cluster.tagOn(cluster.servers[(index + 1) % 3]),
    );
    server.signal(signal);
    await isPrimary(cluster.servers[index + 3]);
    await sawGap(elsewhere.events);
    await server.restart();
    await sawGap(load.events);
    await load.finish(FAILOVER);
  });

  it(`a Cluster fails over by command, under the user's cluster that reads from replicas`, async () => {
    const cluster = await own(startCluster, { replicas: true });
    const load = await startLoad(() => new Driver(makeCluster(cluster), { timeout: '30s' }));
    const replicas = cluster.servers.slice(3);
    for (const replica of replicas) {
      expect(await statsOf(replica, 'mget')).toEqual({ calls: 0, rejected: 0 });
    }
    for (const replica of replicas) {
      await replica.admin.cluster('FAILOVER');
      await isPrimary(replica);
      await load.progress();
    }
    await sawGap(load.events);
    await load.finish([]);
  });

  it('slots move from server to server, and no call fails', async () => {
    const cluster = await own(startCluster);
    const load = await startLoad(() => new Driver(cluster.url, { timeout: '30s' }));
    const { tag } = await findItem(cluster);
    for (let round = 0; round < 4; round++) {
      for (const key of [tag, '{load}', '{catalogue}']) await (await cluster.migrate(key)).finish();
      await load.progress();
    }
    await load.finish([]);
  });
});

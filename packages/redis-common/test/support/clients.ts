// What the shared tests need to know about each library. The matrix runs them on both majors.

import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { NodeRedisDriver } from '@beamstore/adapter-node-redis';
import { Cluster, Redis } from 'ioredis';
import { createClient, createCluster, createSentinel } from 'redis';
import { onTestFinished } from 'vitest';

const addressOf = ({ port }) => ({ host: '127.0.0.1', port });

function ending(client, endClient) {
  onTestFinished(() => endClient(client));
  return client;
}

const endIoredis = (client) => client.disconnect();
const endNodeRedis = (client) => client.isOpen && client.destroy();

export const ioredis = {
  name: 'ioredis',
  Driver: IoredisDriver,
  endClient: endIoredis,
  makeClient: (url, options) =>
    ending(new Redis(url, { lazyConnect: true, ...options }), endIoredis),
  /** One that reads from replicas and pipelines by itself. */
  makeCluster: ({ servers }, { natMap, keyPrefix } = {}) =>
    ending(
      new Cluster([servers[0].url], {
        lazyConnect: true,
        scaleReads: 'slave',
        enableAutoPipelining: true,
        natMap,
        keyPrefix,
      }),
      endIoredis,
    ),
  /** One that reads from replicas. */
  makeSentinel: ({ sentinels, name }, { natMap } = {}) =>
    ending(
      new Redis({
        sentinels: sentinels.map(addressOf),
        name,
        role: 'slave',
        natMap,
        lazyConnect: true,
      }),
      endIoredis,
    ),
  options: {
    protocol: (protocol) => ({ protocol }),
    socketPath: (path) => ({ path }),
    trust: (ca) => ({ tls: { ca } }),
    trustCluster: (ca) => ({ redisOptions: { tls: { ca } } }),
    trustSentinel: (ca) => ({ tls: { ca } }),
    clusterRetry: (clusterRetryStrategy) => ({ clusterRetryStrategy }),
  },
};

export const nodeRedis = {
  name: 'node-redis',
  Driver: NodeRedisDriver,
  endClient: endNodeRedis,
  makeClient: (url, options) => ending(createClient({ url, ...options }), endNodeRedis),
  makeCluster: ({ servers }, { natMap, keyPrefix } = {}) =>
    ending(
      createCluster({
        rootNodes: [{ url: servers[0].url }],
        useReplicas: true,
        nodeAddressMap: natMap,
        keyPrefix,
      }),
      endNodeRedis,
    ),
  makeSentinel({ sentinels, name }, { natMap } = {}) {
    const sentinelRootNodes = sentinels.map(addressOf);
    const options = { name, sentinelRootNodes, replicaPoolSize: 1, nodeAddressMap: natMap };
    const sentinel = createSentinel(options);
    // The driver refuses the object of major 5, which cannot be copied.
    return sentinel.duplicate ? sentinel : options;
  },
  options: {
    protocol: (RESP) => ({ RESP }),
    socketPath: (path) => ({ socket: { path } }),
    trust: (ca) => ({ socket: { ca } }),
    trustCluster: (ca) => ({ defaults: { socket: { ca } } }),
    trustSentinel: (ca) => ({
      nodeClientOptions: { socket: { ca } },
      sentinelClientOptions: { socket: { ca } },
    }),
    clusterRetry: (reconnectStrategy) => ({ defaults: { socket: { reconnectStrategy } } }),
  },
};

export const clients = [ioredis, nodeRedis];

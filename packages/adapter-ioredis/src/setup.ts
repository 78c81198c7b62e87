// Reads from a client's options which servers there are, and how to connect to each.

import { BeamstoreError } from '@beamstore/core';
import {
  type Address,
  type NatMap,
  readDirectory,
  readUrl,
  type SocketPurpose,
  type Topology,
} from '@beamstore/redis-common';
import { type Cluster, type ClusterNode, Redis, type RedisOptions } from 'ioredis';
import { type IoredisSource, refuse, serverOptions } from './source.js';

export interface IoredisSetup {
  topology: Topology;
  database: number;
  retryStrategy: RedisOptions['retryStrategy'];
  /** A client for one server, not yet connected. */
  clientFor(purpose: SocketPurpose, address: Address | undefined, overrides: RedisOptions): Redis;
}

/** A startup node is a port, a URL or options, and may have a password of its own. */
function readNode(node: ClusterNode): RedisOptions & Address {
  if (typeof node === 'object')
    return { ...node, host: node.host ?? '127.0.0.1', port: node.port ?? 6379 };
  const url = /^\s*[a-z]+:\/\//i.test(`${node}`) ? readUrl(node) : undefined;
  const options =
    url?.kind === 'standalone'
      ? serverOptions(url, {})
      : new Redis(node as string, { lazyConnect: true }).options;
  const { host = '127.0.0.1', port = 6379, username, password, tls } = options;
  return { host, port, ...(password && { username, password }), ...(tls && { tls }) };
}

/** ioredis keeps the nodes that a cluster was given in a private field, and has no call for them. */
function startupNodesOf(cluster: Cluster): ClusterNode[] {
  const { startupNodes } = cluster as unknown as { startupNodes?: ClusterNode[] };
  if (Array.isArray(startupNodes)) return startupNodes;
  const message =
    "This version of ioredis hides a cluster's nodes. Give IoredisDriver a redis+cluster:// URL instead.";
  throw new BeamstoreError('MISSING_DEPENDENCY', message);
}

function clusterSetup(cluster: Cluster): IoredisSetup {
  const { redisOptions, natMap, clusterRetryStrategy, useSRVRecords } = cluster.options;
  if (useSRVRecords) refuse('useSRVRecords is not supported. Give the addresses of the nodes.');
  const nodes = startupNodesOf(cluster).map(readNode);
  // The nodes that these lead to must not get the password in the clear.
  const seedsTls = nodes.every((node) => node.tls) ? nodes[0]?.tls : undefined;
  return {
    topology: { kind: 'cluster', ...readDirectory(nodes, natMap as NatMap) },
    database: 0,
    retryStrategy: clusterRetryStrategy,
    clientFor(_, address, overrides) {
      const own = nodes.find(({ host, port }) => host === address?.host && +port === address.port);
      const tls = redisOptions?.tls || seedsTls;
      return new Redis({
        ...redisOptions,
        ...own,
        ...(tls && { tls: Object.assign({}, tls, own?.tls) }),
        ...address,
        db: 0,
        ...overrides,
      });
    },
  };
}

function sentinelSetup(client: Redis): IoredisSetup {
  const { options } = client;
  const { sentinels = [], name, natMap, enableTLSForSentinelMode } = options;
  if (!name) refuse(`With sentinels, ioredis needs the primary's name.`);
  const seeds = sentinels.map(({ host = '127.0.0.1', port = 26379 }) => ({ host, port }));
  const ofData = { tls: enableTLSForSentinelMode ? options.tls : undefined };
  const ofSentinel = {
    username: options.sentinelUsername,
    password: options.sentinelPassword,
    tls: options.sentinelTLS,
    db: 0,
  };
  return {
    topology: { kind: 'sentinel', name, ...readDirectory(seeds, natMap as NatMap) },
    database: Number(options.db ?? 0),
    retryStrategy: options.retryStrategy,
    clientFor(purpose, address, overrides) {
      const own = purpose === 'sentinel' ? ofSentinel : ofData;
      return client.duplicate({ sentinels: undefined, ...own, ...address, ...overrides });
    },
  };
}

function standaloneSetup(client: Redis): IoredisSetup {
  const { path, host, port, db, retryStrategy } = client.options;
  const database = Number(client.condition?.select ?? db ?? 0);
  return {
    topology: { kind: 'standalone', name: path ?? `${host}:${port}` },
    database,
    retryStrategy,
    clientFor: (_, __, overrides) => client.duplicate({ db: database, ...overrides }),
  };
}

export function setupOf(source: IoredisSource): IoredisSetup {
  if (source.isCluster) return clusterSetup(source as Cluster);
  const client = source as Redis;
  return client.options.sentinels ? sentinelSetup(client) : standaloneSetup(client);
}

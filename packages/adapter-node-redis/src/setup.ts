// Reads from node-redis's options which servers there are, and how to connect to each.

import { BeamstoreError } from '@beamstore/core';
import {
  type Address,
  readDirectory,
  type SocketPurpose,
  serverNameOptions,
  type Topology,
} from '@beamstore/redis-common';
import { createCluster, createSentinel } from 'redis';
import type {
  ClientOptions,
  ClusterOptions,
  Connectable,
  NodeRedisConnection,
  SentinelOptions,
} from './client.js';
import { makeClient, type NodeRedisSource } from './source.js';

type SocketOptions = NonNullable<ClientOptions['socket']>;

export interface NodeRedisSetup {
  topology: Topology;
  keyPrefix: unknown;
  /** A client whose options are those for a server, the address aside. */
  templateFor(purpose: SocketPurpose, address?: Address): NodeRedisConnection;
  /** The library's own object for the whole setup, not yet connected. */
  makeNative(): Connectable;
}

function addressOf({ options }: NodeRedisConnection): Address {
  const { host = 'localhost', port = 6379 } = options?.socket ?? {};
  return { host, port };
}

/** Makes a TLS socket send its server's name. */
export function withServerName(socket: SocketOptions, topology: Topology): SocketOptions {
  if (!socket.tls || socket.path) return socket;
  return {
    ...socket,
    ...serverNameOptions(socket.host ?? 'localhost', topology, socket),
  } as SocketOptions;
}

function clusterSetup(options: ClusterOptions): NodeRedisSetup {
  const { rootNodes, defaults, RESP, nodeAddressMap, keyPrefix } = options;
  const make = (own?: ClientOptions) =>
    makeClient({ RESP, ...defaults, ...own, socket: { ...defaults?.socket, ...own?.socket } });
  const roots = rootNodes.map(make);
  // The nodes that the roots lead to must not get the password in the clear.
  const { host: _, port: __, ...rootSocket } = roots[0]?.options?.socket ?? {};
  const inheritsTls = !defaults?.socket?.tls && roots.every((root) => root.options?.socket?.tls);
  const other = make(inheritsTls ? { socket: rootSocket } : undefined);
  const isAt = (address: Address | undefined, { host, port }: Address) =>
    host === address?.host && port === address.port;
  return {
    topology: { kind: 'cluster', ...readDirectory(roots.map(addressOf), nodeAddressMap) },
    keyPrefix,
    templateFor: (_, address) => roots.find((root) => isAt(address, addressOf(root))) ?? other,
    makeNative: () => createCluster(options as never),
  };
}

function sentinelSetup(options: SentinelOptions): NodeRedisSetup {
  const { name, sentinelRootNodes, RESP, nodeAddressMap, keyPrefix } = options;
  if (!name) throw new BeamstoreError('INVALID_ARGUMENT', `Sentinel needs the primary's name.`);
  const { seeds, translate } = readDirectory(sentinelRootNodes, nodeAddressMap);
  const data = makeClient({ RESP, ...options.nodeClientOptions });
  const sentinel = makeClient({ RESP, ...options.sentinelClientOptions });
  // node-redis puts the Sentinels' own addresses through the map as well.
  const mapped = seeds.map((seed) => translate(`${seed.host}:${seed.port}`) ?? seed);
  return {
    topology: { kind: 'sentinel', name, seeds: mapped, translate },
    keyPrefix,
    templateFor: (purpose) => (purpose === 'sentinel' ? sentinel : data),
    makeNative: () => createSentinel(options as never),
  };
}

function standaloneSetup(client: NodeRedisConnection): NodeRedisSetup {
  const { host, port } = addressOf(client);
  const topology = {
    kind: 'standalone',
    name: client.options?.socket?.path ?? `${host}:${port}`,
  } as const;
  return {
    topology,
    keyPrefix: client.options?.keyPrefix,
    templateFor: () => client,
    makeNative: () =>
      client.duplicate({ socket: withServerName({ ...client.options?.socket }, topology) }),
  };
}

export function setupOf(source: NodeRedisSource): NodeRedisSetup {
  if ('rootNodes' in source) return clusterSetup(source);
  return 'sentinelRootNodes' in source ? sentinelSetup(source) : standaloneSetup(source);
}

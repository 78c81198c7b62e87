// Whatever the user gave becomes a client, or the options of a cluster or a Sentinel object.

import { BeamstoreError } from '@beamstore/core';
import type { GroupUrl, RedisTarget } from '@beamstore/redis-common';
import { createClient } from 'redis';
import type {
  ClientOptions,
  ClusterOptions,
  NodeRedisConnection,
  SentinelOptions,
} from './client.js';

export type NodeRedisSource = NodeRedisConnection | ClusterOptions | SentinelOptions;

function refuse(message: string): never {
  throw new BeamstoreError('INVALID_ARGUMENT', message);
}

/** A client that has not connected. */
export function makeClient(options: ClientOptions): NodeRedisConnection {
  try {
    // It writes what it parses from the URL into `socket`.
    return createClient({
      ...options,
      socket: { ...options.socket },
    } as never) as unknown as NodeRedisConnection;
  } catch (error) {
    // One of its messages quotes the URL, password and all.
    const reason = (error as Error).message.replace(/rediss?:\/\/.*/is, '');
    return refuse(`node-redis refused the options: ${reason}`);
  }
}

/**
 * A cluster or Sentinel object shows its options only to the constructor that its `duplicate`
 * calls. So that is called on a stand-in, whose constructor gives them back.
 */
function optionsOf(group: { duplicate(): unknown; _self?: unknown }): NodeRedisSource {
  function giveBack(options: object) {
    return options;
  }
  const standIn = Object.assign(Object.create({ constructor: giveBack }), { _self: group._self });
  return group.duplicate.call(standIn) as NodeRedisSource;
}

function checkClient(client: object): NodeRedisSource {
  if ('then' in client) refuse('NodeRedisDriver was given a promise. Await it first.');
  if ('duplicate' in client) {
    if ('masters' in client || 'getSentinelNode' in client) return optionsOf(client as never);
    if ('isPubSubActive' in client) return client as unknown as NodeRedisConnection;
  }
  if ('getSentinelNode' in client) {
    refuse('This Sentinel object hides its options. Give NodeRedisDriver those options instead.');
  }
  return refuse(
    'NodeRedisDriver takes what createClient(), createCluster() or createSentinel() of node-redis 5 or 6 gives. It keeps a pool of its own.',
  );
}

function fromUrl(url: GroupUrl, given: Partial<ClusterOptions & SentinelOptions>): NodeRedisSource {
  const merged = (fromTheUrl: object, own: ClientOptions | undefined): ClientOptions => ({
    ...fromTheUrl,
    ...own,
    socket: { ...(url.tls && { tls: true }), ...own?.socket },
  });
  if (url.kind === 'cluster') {
    const rootNodes = url.seeds.map((socket) => ({ socket }));
    return { ...given, rootNodes, defaults: merged(url.credentials, given.defaults) };
  }
  const { name, seeds, database, credentials, sentinelCredentials } = url;
  return {
    ...given,
    name,
    sentinelRootNodes: seeds,
    nodeClientOptions: merged({ ...credentials, database }, given.nodeClientOptions),
    sentinelClientOptions: merged(sentinelCredentials, given.sentinelClientOptions),
  };
}

export function sourceOf({ client, clientOptions: given, group }: RedisTarget): NodeRedisSource {
  if (client) return checkClient(client);
  // node-redis would ignore stray options, and connect to the wrong place or in the wrong way.
  if (group || 'rootNodes' in given || 'sentinelRootNodes' in given) {
    const stray = ['socket', 'username', 'password', 'database'].find((name) => name in given);
    if (stray)
      refuse(`Give "${stray}" inside defaults for a Cluster, or nodeClientOptions for Sentinel.`);
    return group ? fromUrl(group, given) : (given as unknown as NodeRedisSource);
  }
  const stray = ['host', 'port', 'path', 'db', 'sentinels'].find((name) => name in given);
  if (stray) refuse(`A node-redis client has no option "${stray}". Give url, socket or database.`);
  return makeClient(given);
}

// Whatever the user gave becomes a client, or the options of a cluster or a Sentinel object.

import { BeamstoreError } from '@beamstore/core';
import {
  type GroupUrl,
  type RedisTarget,
  type RedisUrl,
  readUrl,
  type ServerUrl,
  wantsTls,
} from '@beamstore/redis-common';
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

/** The user's options, with what a URL says of each connection, whatever its kind. */
function connectionOptions(url: RedisUrl, own: ClientOptions = {}): ClientOptions {
  return {
    ...own,
    ...(url.connectionName && { name: url.connectionName }),
    socket: {
      ...own.socket,
      ...(wantsTls(url, own.socket?.tls) && { tls: true }),
      ...(url.family !== undefined && { family: url.family }),
    },
  };
}

/** The options for one server. Where its URL says something, that stands. */
function serverOptions(url: ServerUrl, { url: _, ...own }: ClientOptions): ClientOptions {
  const { socket, ...options } = connectionOptions(url, own);
  const { host, port, path, database, keyPrefix, credentials } = url;
  return {
    ...options,
    ...credentials,
    ...(credentials.password && { credentialsProvider: undefined }),
    ...(database !== undefined && { database }),
    ...(keyPrefix && { keyPrefix }),
    socket: { ...socket, host, ...(port !== undefined && { port }), ...(path && { path }) },
  };
}

/** The options of a root node, or the like, with any URL among them spelt out. */
function withoutUrl(options: ClientOptions): ClientOptions {
  if (!options.url) return options;
  const url = readUrl(options.url);
  if (url.kind !== 'standalone') refuse(`A node's own url must be that of one server.`);
  return serverOptions(url, options);
}

/** A client that has not connected. */
export function makeClient(options: ClientOptions): NodeRedisConnection {
  const own = withoutUrl(options);
  // Without a password, node-redis may skip the login and be "default". Such a user takes any.
  const login = own.username && !own.password && { password: 'nopass' };
  try {
    return createClient({ ...own, ...login } as never) as unknown as NodeRedisConnection;
  } catch (error) {
    return refuse(`node-redis refused the options: ${(error as Error).message}`);
  }
}

/**
 * A cluster or Sentinel object shows its options only to the constructor that its `duplicate`
 * calls. So that is called on a stand-in, whose constructor gives them back.
 */
function optionsOf(group: { duplicate(): unknown; _self?: unknown }): NodeRedisSource {
  let given: unknown;
  function giveBack(options: object) {
    given = options;
  }
  const standIn = Object.assign(Object.create({ constructor: giveBack }), { _self: group._self });
  let cause: unknown;
  try {
    group.duplicate.call(standIn);
  } catch (error) {
    cause = error;
  }
  if (Object(given).rootNodes || Object(given).sentinelRootNodes) return given as NodeRedisSource;
  const message =
    "This version of node-redis hides this object's options. Give NodeRedisDriver those options instead.";
  throw new BeamstoreError('MISSING_DEPENDENCY', message, { cause });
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
  const merged = (fromTheUrl: object, own: ClientOptions = {}): ClientOptions => {
    // An option that is there but `undefined` must not wipe out what the URL says.
    const defined = Object.entries(own).filter(([, value]) => value !== undefined);
    return connectionOptions(url, { ...fromTheUrl, ...Object.fromEntries(defined) });
  };
  const shared = { ...(url.keyPrefix && { keyPrefix: url.keyPrefix }), ...given };
  if (url.kind === 'cluster') {
    const rootNodes = url.seeds.map((socket) => ({ socket }));
    return { ...shared, rootNodes, defaults: merged(url.credentials, given.defaults) };
  }
  const { name, seeds, database, credentials, sentinelCredentials } = url;
  return {
    ...shared,
    name,
    sentinelRootNodes: seeds,
    nodeClientOptions: merged({ ...credentials, database }, given.nodeClientOptions),
    sentinelClientOptions: merged(sentinelCredentials, given.sentinelClientOptions),
  };
}

export function sourceOf({
  client,
  clientOptions: given,
  server,
  group,
}: RedisTarget): NodeRedisSource {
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
  return makeClient(server ? serverOptions(server, given) : given);
}

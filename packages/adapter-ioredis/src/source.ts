// Whatever the user gave becomes a client or cluster, whose options say how to connect.

import { BeamstoreError } from '@beamstore/core';
import {
  type GroupUrl,
  type RedisTarget,
  type RedisUrl,
  type ServerUrl,
  wantsTls,
} from '@beamstore/redis-common';
import { Cluster, type ClusterOptions, Redis, type RedisOptions } from 'ioredis';

export type IoredisSource = Redis | Cluster;

export function refuse(message: string): never {
  throw new BeamstoreError('INVALID_ARGUMENT', message);
}

function checkClient(client: Partial<Redis>): IoredisSource {
  if (typeof client.status !== 'string' || typeof client.duplicate !== 'function') {
    refuse('IoredisDriver takes an ioredis client. For one from node-redis, use NodeRedisDriver.');
  }
  return client as IoredisSource;
}

/** What a URL says of each connection, whatever its kind. `own` is the user's `tls` option. */
function connectionOptions(url: RedisUrl, own: RedisOptions['tls']): RedisOptions {
  const { family, keyPrefix, connectionName } = url;
  return {
    ...url.credentials,
    ...(wantsTls(url, own) && { tls: own || {} }),
    ...(family !== undefined && { family }),
    ...(keyPrefix && { keyPrefix }),
    ...(connectionName && { connectionName }),
  };
}

/** The options for one server. Where its URL says something, that stands. */
export function serverOptions(url: ServerUrl, own: RedisOptions): RedisOptions & { host: string } {
  return {
    ...own,
    ...connectionOptions(url, own.tls),
    host: url.host,
    ...(url.port !== undefined && { port: url.port }),
    ...(url.path && { path: url.path }),
    ...(url.database !== undefined && { db: url.database }),
  };
}

/** An option that is there but `undefined` must not wipe out what a URL says. */
const defined = <T extends object>(options: T | undefined) =>
  Object.fromEntries(Object.entries(options ?? {}).filter(([, value]) => value != null)) as T;

function makeCluster(url: GroupUrl, options: ClusterOptions): Cluster {
  const { keyPrefix, ...fromUrl } = connectionOptions(url, options.redisOptions?.tls);
  const redisOptions = { ...options.redisOptions, ...fromUrl, ...defined(options.redisOptions) };
  return new Cluster(url.seeds, { ...(keyPrefix && { keyPrefix }), ...options, redisOptions });
}

function sentinelOptions(url: GroupUrl & { kind: 'sentinel' }, own: RedisOptions): RedisOptions {
  const common = connectionOptions(url, own.tls);
  return {
    ...own,
    ...common,
    sentinels: url.seeds,
    name: url.name,
    db: url.database,
    sentinelUsername: url.sentinelCredentials.username,
    sentinelPassword: url.sentinelCredentials.password,
    ...(url.tls && { sentinelTLS: common.tls as RedisOptions['sentinelTLS'] }),
    // Without this, ioredis ignores `tls`.
    ...(common.tls && { enableTLSForSentinelMode: true }),
    ...defined(own),
  };
}

/** One that does not connect until it is used. */
function makeTemplate({
  clientOptions: { url: _, ...given },
  server,
  group,
}: RedisTarget): IoredisSource {
  if ('socket' in given) refuse('ioredis has no option "socket". Give host and port, or path.');
  // ioredis would ignore these, and connect without them.
  const stray =
    group?.kind === 'cluster' && ['tls', 'username', 'password'].find((name) => name in given);
  if (stray) refuse(`For a Cluster, ioredis takes "${stray}" inside redisOptions.`);
  const options = { ...given, lazyConnect: true };
  try {
    if (group?.kind === 'cluster') return makeCluster(group, options);
    if (group) return new Redis(sentinelOptions(group, options));
    return new Redis(server ? serverOptions(server, options) : options);
  } catch (error) {
    if (error instanceof BeamstoreError) throw error;
    return refuse(`ioredis refused the options: ${(error as Error).message}`);
  }
}

export function sourceOf(target: RedisTarget): IoredisSource {
  return target.client ? checkClient(target.client) : makeTemplate(target);
}

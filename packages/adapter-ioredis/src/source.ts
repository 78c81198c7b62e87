// Whatever the user gave becomes a client or cluster, whose options say how to connect.

import { BeamstoreError } from '@beamstore/core';
import type { GroupUrl, RedisTarget } from '@beamstore/redis-common';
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

function makeCluster({ seeds, tls, credentials }: GroupUrl, options: ClusterOptions): Cluster {
  const redisOptions = { ...credentials, ...(tls && { tls: {} }), ...options.redisOptions };
  return new Cluster(seeds, { ...options, redisOptions });
}

function sentinelOptions(
  url: GroupUrl & { kind: 'sentinel' },
  { tls = {} }: RedisOptions,
): RedisOptions {
  return {
    sentinels: url.seeds,
    name: url.name,
    db: url.database,
    ...url.credentials,
    sentinelUsername: url.sentinelCredentials.username,
    sentinelPassword: url.sentinelCredentials.password,
    ...(url.tls && {
      tls,
      sentinelTLS: tls as RedisOptions['sentinelTLS'],
      enableTLSForSentinelMode: true,
    }),
  };
}

/** One that does not connect until it is used. */
function makeTemplate({ clientOptions: { url, ...given }, group }: RedisTarget): IoredisSource {
  if ('socket' in given) refuse('ioredis has no option "socket". Give host and port, or path.');
  // ioredis would ignore these, and connect without them.
  const stray =
    group?.kind === 'cluster' && ['tls', 'username', 'password'].find((name) => name in given);
  if (stray) refuse(`For a Cluster, ioredis takes "${stray}" inside redisOptions.`);
  const options = { ...given, lazyConnect: true };
  try {
    if (group?.kind === 'cluster') return makeCluster(group, options);
    if (group) return new Redis({ ...sentinelOptions(group, options), ...options });
    return typeof url === 'string' ? new Redis(url, options) : new Redis(options);
  } catch (error) {
    return refuse(`ioredis refused the options: ${(error as Error).message}`);
  }
}

export function sourceOf(target: RedisTarget): IoredisSource {
  return target.client ? checkClient(target.client) : makeTemplate(target);
}

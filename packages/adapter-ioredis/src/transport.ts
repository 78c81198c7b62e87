import { BeamstoreError } from '@beamstore/core';
import {
  type LinkEvents,
  readKeyPrefix,
  type Target,
  type Transport,
} from '@beamstore/redis-common';
import { Redis, type RedisOptions } from 'ioredis';
import { IoredisLink } from './link.js';

/** For a connection that lives once and leaves no timer behind. The driver does the retrying. */
const SINGLE_USE = {
  lazyConnect: true,
  retryStrategy: null,
  reconnectOnError: null,
  disconnectTimeout: 0,
  maxLoadingRetryTime: 100,
} satisfies RedisOptions;

const ignore = () => {};

function refuse(message: string): never {
  throw new BeamstoreError('INVALID_ARGUMENT', message);
}

function checkClient(client: Partial<Redis>): Redis {
  if (client.isCluster) refuse('IoredisDriver does not support Redis Cluster.');
  if (typeof client.status !== 'string' || typeof client.duplicate !== 'function') {
    refuse('IoredisDriver takes an ioredis client. For one from node-redis, use NodeRedisDriver.');
  }
  return client as Redis;
}

/** A client that never connects, and only holds the options for those that do. */
function makeTemplate({ url, ...options }: Target['clientOptions']): Redis {
  if ('socket' in options) refuse('ioredis has no option "socket". Give host and port, or path.');
  const lazy = { ...options, lazyConnect: true };
  try {
    return typeof url === 'string' ? new Redis(url, lazy) : new Redis(lazy);
  } catch (error) {
    return refuse(`ioredis refused the options: ${(error as Error).message}`);
  }
}

export function ioredisTransport({ client, clientOptions }: Target): Transport {
  const source = client ? checkClient(client) : makeTemplate(clientOptions);
  const openOwn = (events: LinkEvents) =>
    new IoredisLink(source.duplicate(SINGLE_USE).on('error', ignore), events, 'own');
  const openUsers = (events: LinkEvents) => {
    if (source.status === 'end') throw new Error('The ioredis client has been closed.');
    // Between two links, too, a failure is reported through calls and not as an unhandled event.
    source.off('error', shield).on('error', shield);
    return new IoredisLink(source, events, 'borrowed');
  };
  const shield = () => {};
  const { retryStrategy } = clientOptions as RedisOptions;

  return {
    keyPrefix: readKeyPrefix(source.options.keyPrefix),
    database: Number(source.condition?.select ?? source.options.db ?? 0),
    clustered: false,
    retryDelay: retryStrategy === null ? ignore : retryStrategy,
    open: client ? openUsers : openOwn,
    openSubscriber: openOwn,
    close: () => source.off('error', shield),
  };
}

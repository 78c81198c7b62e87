import type { ConnectionOptions } from 'node:tls';
import {
  type ClientSocketEvents,
  type RedisTarget,
  readKeyPrefix,
  serverNameOptions,
  type Topology,
  type Transport,
} from '@beamstore/redis-common';
import type { Redis, RedisOptions } from 'ioredis';
import { setupOf } from './setup.js';
import { IoredisSocket } from './socket.js';
import { type IoredisSource, sourceOf } from './source.js';

/** For a connection that lives once and leaves no timer behind. The driver does the retrying. */
const SINGLE_USE = {
  lazyConnect: true,
  retryStrategy: null,
  reconnectOnError: null,
  disconnectTimeout: 0,
  enableReadyCheck: false,
  readOnly: false,
} satisfies RedisOptions;

const PLAIN = {
  ...SINGLE_USE,
  protocol: 2,
  replyMapping: 'legacy',
  maintNotifications: 'disabled',
  stringNumbers: true,
  commandTimeout: undefined,
  socketTimeout: undefined,
  blockingTimeout: undefined,
} satisfies RedisOptions;

const ignore = () => {};

/** Makes a client that has not yet connected send its server's name over TLS. */
function withServerName(client: Redis, topology: Topology): Redis {
  const { host, path } = client.options;
  // By now ioredis has turned the name of a profile into options.
  const tls = client.options.tls as ConnectionOptions | undefined;
  if (tls && host && !path) {
    client.options.tls = { ...tls, ...serverNameOptions(tls.host ?? host, topology, tls) };
  }
  return client;
}

/** Resolves once it is ready. Its first failure ends it, where ioredis would try for ever. */
function connectCopy(copy: IoredisSource): Promise<IoredisSource> {
  return new Promise<IoredisSource>((resolve, reject) => {
    copy.on('error', reject);
    copy.connect().then(() => resolve(copy), reject);
  }).catch((error) => {
    copy.disconnect();
    throw error;
  });
}

export function ioredisTransport(target: RedisTarget): Transport {
  const source = sourceOf(target);
  const { topology, database, retryStrategy, clientFor } = setupOf(source);
  // A client always has a strategy. The driver's own suits it better than ioredis's default.
  const hasRule = ['retryStrategy', 'clusterRetryStrategy'].some(
    (name) => name in target.clientOptions,
  );
  const isBorrowed = target.client && topology.kind === 'standalone';
  const followsRule = hasRule || (target.client && !isBorrowed);
  let native: { client: IoredisSource; connected: Promise<IoredisSource> } | undefined;

  const ignoreError = () => {};
  const borrow = (events: ClientSocketEvents) => {
    if (source.status === 'end') throw new Error('The ioredis client has been closed.');
    // Between two sockets, too, a failure is reported through calls and not as an unhandled event.
    source.off('error', ignoreError).on('error', ignoreError);
    return new IoredisSocket(source as Redis, events, 'borrowed');
  };

  return {
    topology,
    database,
    keyPrefix: readKeyPrefix(source.options.keyPrefix),
    retryDelay: followsRule ? (retryStrategy ?? ignore) : undefined,
    borrow: isBorrowed ? borrow : undefined,
    open(events, purpose, address) {
      const client = clientFor(purpose, address, purpose === 'data' ? SINGLE_USE : PLAIN);
      return new IoredisSocket(withServerName(client, topology).on('error', ignore), events, 'own');
    },
    async native() {
      if (target.client) return source;
      if (!native) {
        const client = (source as { duplicate(): IoredisSource }).duplicate();
        if (topology.kind === 'standalone') withServerName(client as Redis, topology);
        native = { client, connected: connectCopy(client) };
        native.connected.catch(() => {
          native = undefined;
        });
      }
      return native.connected;
    },
    close() {
      source.off('error', ignoreError);
      native?.client.disconnect();
    },
  };
}

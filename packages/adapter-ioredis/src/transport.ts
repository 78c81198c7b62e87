import {
  type LinkEvents,
  readKeyPrefix,
  type Target,
  type Transport,
} from '@beamstore/redis-common';
import type { Redis, RedisOptions } from 'ioredis';
import { IoredisLink } from './link.js';
import { setupOf } from './setup.js';
import { type Source, sourceOf } from './source.js';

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

/** Resolves once it is ready. Its first failure ends it, where ioredis would try for ever. */
function connectCopy(copy: Source): Promise<Source> {
  return new Promise<Source>((resolve, reject) => {
    copy.on('error', reject);
    copy.connect().then(() => resolve(copy), reject);
  }).catch((error) => {
    copy.disconnect();
    throw error;
  });
}

export function ioredisTransport(target: Target): Transport {
  const source = sourceOf(target);
  const { topology, database, retryStrategy, clientFor } = setupOf(source);
  // A client always has a strategy. The driver's own suits it better than ioredis's default.
  const hasRule = ['retryStrategy', 'clusterRetryStrategy'].some(
    (name) => name in target.clientOptions,
  );
  const isBorrowed = target.client && topology.kind === 'standalone';
  const followsRule = hasRule || (target.client && !isBorrowed);
  let native: { client: Source; connected: Promise<Source> } | undefined;

  const shield = () => {};
  const borrow = (events: LinkEvents) => {
    if (source.status === 'end') throw new Error('The ioredis client has been closed.');
    // Between two links, too, a failure is reported through calls and not as an unhandled event.
    source.off('error', shield).on('error', shield);
    return new IoredisLink(source as Redis, events, 'borrowed');
  };

  return {
    topology,
    database,
    keyPrefix: readKeyPrefix(source.options.keyPrefix),
    retryDelay: followsRule ? (retryStrategy ?? ignore) : undefined,
    borrow: isBorrowed ? borrow : undefined,
    open(events, purpose, address) {
      const client = clientFor(purpose, address, purpose === 'data' ? SINGLE_USE : PLAIN);
      return new IoredisLink(client.on('error', ignore), events, 'own');
    },
    async native() {
      if (target.client) return source;
      if (!native) {
        const client = (source as { duplicate(): Source }).duplicate();
        native = { client, connected: connectCopy(client) };
        native.connected.catch(() => {
          native = undefined;
        });
      }
      return native.connected;
    },
    close() {
      source.off('error', shield);
      native?.client.disconnect();
    },
  };
}

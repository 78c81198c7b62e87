import {
  type ClientSocketEvents,
  type RedisTarget,
  readKeyPrefix,
  type SocketPurpose,
  type Transport,
} from '@beamstore/redis-common';
import type { ClientOptions, Connectable, NodeRedisConnection } from './client.js';
import { setupOf, withServerName } from './setup.js';
import { NodeRedisSocket } from './socket.js';
import { sourceOf } from './source.js';

// A client is an heir of its real emitter. Removing the last listener through it would cut it off
// from that emitter's events for good, so one listener, for an event that never comes, stays.
const ANCHOR = Symbol.for('beamstore.anchor');

/** The driver's reads are never cached and never go to a replica. */
const OWN = { clientSideCache: undefined, emitInvalidate: undefined, readonly: false };
const PLAIN = { RESP: 2, maintNotifications: 'disabled', pingInterval: undefined };

/** A connection that lives once and leaves no timer behind. The driver does the retrying. */
function openOwn(
  template: NodeRedisConnection,
  events: ClientSocketEvents,
  purpose: SocketPurpose,
  socket: ClientOptions['socket'],
) {
  // `destroy` does not reach a socket that is still connecting.
  const connecting = new AbortController();
  const isPlain = purpose !== 'data';
  const client = template.duplicate({
    ...OWN,
    ...(isPlain && PLAIN),
    // A user's client has parsed its URL already, and the copy would put that before `socket`.
    url: undefined,
    socket: {
      ...socket,
      ...(isPlain && { socketTimeout: undefined }),
      reconnectStrategy: false,
      signal: connecting.signal,
    },
  });
  client.on('error', () => {});
  return new NodeRedisSocket(client, events, purpose, () => {
    if (client.isOpen) client.destroy();
    connecting.abort();
  });
}

function readRetryDelay({ socket }: ClientOptions = {}): Transport['retryDelay'] {
  const strategy = socket?.reconnectStrategy;
  if (strategy === undefined) return undefined;
  return (failures, cause) =>
    typeof strategy === 'function' ? strategy(failures - 1, cause) : strategy;
}

async function end(client: Connectable | undefined): Promise<void> {
  try {
    if (client?.isOpen) await client.destroy();
  } catch {
    // It has ended by itself meanwhile.
  }
}

/** Resolves once it is ready. Its first failure ends it, where node-redis would try for ever. */
function connectCopy(copy: Connectable): Promise<Connectable> {
  return new Promise<Connectable>((resolve, reject) => {
    copy.on('error', reject);
    copy.connect().then(() => resolve(copy), reject);
  }).catch((error) => {
    void end(copy);
    throw error;
  });
}

export function nodeRedisTransport(target: RedisTarget): Transport {
  const { topology, keyPrefix, templateFor, makeNative } = setupOf(sourceOf(target));
  const source = templateFor('data');
  const isBorrowed = source === target.client;
  let native: { client: Connectable; connected: Promise<Connectable> } | undefined;

  const ignoreError = () => {};
  const borrow = (events: ClientSocketEvents) => {
    if (!source.isOpen && source.socketEpoch > 0) {
      throw new Error('The node-redis client has been closed.');
    }
    if (source.listenerCount(ANCHOR) === 0) source.on(ANCHOR, ignoreError);
    // Between two sockets, too, a failure is reported through calls and not as an unhandled event.
    source.off('error', ignoreError).on('error', ignoreError);
    return new NodeRedisSocket(source, events, 'data');
  };

  return {
    topology,
    keyPrefix: readKeyPrefix(keyPrefix),
    database: source.options?.database ?? 0,
    retryDelay: isBorrowed ? undefined : readRetryDelay(source.options),
    borrow: isBorrowed ? borrow : undefined,
    open(events, purpose, address) {
      const template = templateFor(purpose, address);
      const socket = withServerName({ ...template.options?.socket, ...address }, topology);
      return openOwn(template, events, purpose, socket);
    },
    async native() {
      if (target.client) return target.client;
      if (!native) {
        const client = makeNative();
        native = { client, connected: connectCopy(client) };
        native.connected.catch(() => {
          native = undefined;
        });
      }
      return native.connected;
    },
    close() {
      source.off('error', ignoreError);
      void end(native?.client);
    },
  };
}

import { BeamstoreError } from '@beamstore/core';
import {
  type LinkEvents,
  readKeyPrefix,
  type Target,
  type Transport,
} from '@beamstore/redis-common';
import { createClient } from 'redis';
import type { Client, ClientOptions } from './client.js';
import { NodeRedisLink } from './link.js';

// A client is an heir of its real emitter. Removing the last listener through it would cut it off
// from that emitter's events for good, so one listener, for an event that never comes, stays.
const ANCHOR = Symbol.for('beamstore.anchor');

function refuse(message: string): never {
  throw new BeamstoreError('INVALID_ARGUMENT', message);
}

function checkClient(client: object): Client {
  if ('then' in client) refuse('NodeRedisDriver was given a promise. Await it first.');
  if ('masters' in client) refuse('NodeRedisDriver does not support Redis Cluster.');
  if (!('isPubSubActive' in client && 'duplicate' in client)) {
    refuse('NodeRedisDriver takes a client from createClient() of node-redis 5 or 6.');
  }
  return client as unknown as Client;
}

/** A client that never connects, and only holds the options for those that do. */
function makeTemplate(options: Target['clientOptions']): Client {
  // node-redis would ignore these, and connect to this machine.
  const stray = ['host', 'port', 'path', 'db', 'rootNodes', 'sentinelRootNodes'].find(
    (name) => name in options,
  );
  if (stray) refuse(`A node-redis client has no option "${stray}". Give url, socket or database.`);
  try {
    // It writes what it parses from the URL into `socket`.
    const socket = { ...(options.socket as object) };
    return createClient({ ...options, socket }) as unknown as Client;
  } catch (error) {
    // One of its messages quotes the URL, password and all.
    const reason = (error as Error).message.replace(/rediss?:\/\/.*/is, '');
    return refuse(`node-redis refused the options: ${reason}`);
  }
}

/** A connection that lives once and leaves no timer behind. The driver does the retrying. */
function openOwn(source: Client, events: LinkEvents): NodeRedisLink {
  // `destroy` does not reach a socket that is still connecting.
  const connecting = new AbortController();
  const client = source.duplicate({
    socket: { ...source.options?.socket, reconnectStrategy: false, signal: connecting.signal },
  });
  client.on('error', () => {});
  return new NodeRedisLink(client, events, () => {
    if (client.isOpen) client.destroy();
    connecting.abort();
  });
}

function readRetryDelay({ socket }: ClientOptions): Transport['retryDelay'] {
  const strategy = socket?.reconnectStrategy;
  if (strategy === undefined) return undefined;
  return (failures, cause) =>
    typeof strategy === 'function' ? strategy(failures - 1, cause) : strategy;
}

export function nodeRedisTransport({ client, clientOptions }: Target): Transport {
  const source = client ? checkClient(client) : makeTemplate(clientOptions);
  const shield = () => {};
  const openUsers = (events: LinkEvents) => {
    if (!source.isOpen && source.socketEpoch > 0) {
      throw new Error('The node-redis client has been closed.');
    }
    if (source.listenerCount(ANCHOR) === 0) source.on(ANCHOR, shield);
    // Between two links, too, a failure is reported through calls and not as an unhandled event.
    source.off('error', shield).on('error', shield);
    return new NodeRedisLink(source, events);
  };

  return {
    keyPrefix: readKeyPrefix(source.options?.keyPrefix),
    database: source.options?.database ?? 0,
    clustered: false,
    retryDelay: readRetryDelay(clientOptions),
    open: client ? openUsers : (events) => openOwn(source, events),
    openSubscriber: (events) => openOwn(source, events),
    close: () => source.off('error', shield),
  };
}

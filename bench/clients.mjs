// Each Redis client twice over: under a Beamstore driver, and bare.

import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { NodeRedisDriver } from '@beamstore/adapter-node-redis';
import { Redis } from 'ioredis';
import { createClient, RESP_TYPES } from 'redis';

async function bareIoredis(url, options) {
  const client = new Redis(url, options ?? {});
  return {
    client,
    set: (key, value) => client.set(key, value),
    get: (key) => client.getBuffer(key),
    setAll: (pairs) => client.pipeline(pairs.map((pair) => ['set', ...pair])).exec(),
    getAll: (keys) => client.mgetBuffer(keys),
    publish: (channel, message) => client.publish(channel, message),
    subscribe: (channel, listener) =>
      client.on('messageBuffer', (_, message) => listener(message)).subscribe(channel),
    close: () => client.disconnect(),
  };
}

async function bareNodeRedis(url) {
  // Without its default timer on every command, which would slow it down.
  const client = await createClient({ url, commandOptions: { timeout: undefined } }).connect();
  const binary = client.withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer });
  return {
    client,
    set: (key, value) => client.set(key, value),
    get: (key) => binary.get(key),
    setAll: (pairs) => Promise.all(pairs.map(([key, value]) => client.set(key, value))),
    getAll: (keys) => binary.mGet(keys),
    publish: (channel, message) => client.publish(channel, message),
    subscribe: (channel, listener) => client.subscribe(channel, listener, true),
    close: () => client.destroy(),
  };
}

export const CLIENTS = {
  ioredis: { Driver: IoredisDriver, connectBare: bareIoredis },
  'node-redis': { Driver: NodeRedisDriver, connectBare: bareNodeRedis },
};

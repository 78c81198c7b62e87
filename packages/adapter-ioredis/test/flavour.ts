import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { onTestFinished } from 'vitest';

/** What the shared Redis tests need, for one major version of ioredis. */
export function flavour(Redis) {
  const endClient = (client) => client.disconnect();
  const makeClient = (url, options) => {
    const client = new Redis(url, { lazyConnect: true, ...options });
    onTestFinished(() => endClient(client));
    return client;
  };
  return { Driver: IoredisDriver, makeClient, endClient };
}

import { NodeRedisDriver } from '@beamstore/adapter-node-redis';
import { onTestFinished } from 'vitest';

/** What the shared Redis tests need, for one major version of node-redis. */
export function flavour(createClient) {
  const endClient = (client) => client.isOpen && client.destroy();
  const makeClient = (url, options) => {
    const client = createClient({ url, ...options });
    onTestFinished(() => endClient(client));
    return client;
  };
  return { Driver: NodeRedisDriver, makeClient, endClient };
}

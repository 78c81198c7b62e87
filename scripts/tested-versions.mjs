// The servers and the versions of Node that CI tests on.

import { findProgram } from './conda-program.mjs';

const REDIS_SERVERS = {
  'redis-7.0': () => findProgram('redis-server', { spec: 'redis-server=7.0', version: /v=7\.0\./ }),
  'redis-8': () => findProgram('redis-server', { spec: 'redis-server=8', version: /v=8\./ }),
  valkey: () => findProgram('valkey-server'),
};

/** The server that tests start, if it is not simply the `redis-server` on the PATH. */
export const chosenRedis = process.env.BEAMSTORE_TEST_REDIS || undefined;

/** The path of one of those servers. */
export async function findRedis(name = chosenRedis) {
  if (name === undefined) return 'redis-server';
  if (Object.hasOwn(REDIS_SERVERS, name)) return REDIS_SERVERS[name]();
  throw new Error(`BEAMSTORE_TEST_REDIS must be one of ${Object.keys(REDIS_SERVERS).join(', ')}.`);
}

/** The path of Node in one major version. */
export const findNode = (major) =>
  findProgram('node', { spec: `nodejs=${major}`, version: new RegExp(`^v${major}\\.`) });

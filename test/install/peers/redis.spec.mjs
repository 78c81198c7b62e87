// Peers: ioredis, redis, vitest

import { IoredisDriver } from 'beamstore/ioredis';
import { NodeRedisDriver } from 'beamstore/node-redis';
import { testDriver } from 'beamstore/test-suite';

for (const Driver of [IoredisDriver, NodeRedisDriver]) {
  const create = () => new Driver(process.env.REDIS_URL, { timeout: '60s' });
  testDriver(Driver.name, { create, connect: create });
}

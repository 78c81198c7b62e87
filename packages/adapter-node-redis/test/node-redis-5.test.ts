import { NodeRedisDriver } from '@beamstore/adapter-node-redis';
import { testDriver } from '@beamstore/test-suite';
import { createClient } from 'redis-5';
import { describe, vi } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { testConnecting } from '../../redis-common/test/support/connecting.js';
import { testFaults } from '../../redis-common/test/support/faults.js';
import { useRedis } from '../../redis-common/test/support/fixtures.js';
import { flavour } from './flavour.js';

vi.mock('redis', () => import('redis-5'));

describe.skipIf(noRedis)('node-redis 5', () => {
  const redis = useRedis();
  const create = () => new NodeRedisDriver(redis.url);

  testDriver('NodeRedisDriver', { create, connect: create });
  testConnecting(flavour(createClient));
  testFaults(flavour(createClient));
});

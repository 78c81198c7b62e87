import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { testDriver } from '@beamstore/test-suite';
import { Redis } from 'ioredis-5';
import { describe, expect, it, vi } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { testConnecting } from '../../redis-common/test/support/connecting.js';
import { testFaults } from '../../redis-common/test/support/faults.js';
import { closing, useRedis } from '../../redis-common/test/support/fixtures.js';
import { flavour } from './flavour.js';

vi.mock('ioredis', () => import('ioredis-5'));

describe.skipIf(noRedis)('ioredis 5', () => {
  const redis = useRedis();
  const create = () => new IoredisDriver(redis.url);

  testDriver('IoredisDriver', { create, connect: create });
  testConnecting(flavour(Redis));
  testFaults(flavour(Redis));

  it('drives a client of major 6', async () => {
    const { Redis: Redis6 } = await vi.importActual('ioredis');
    const driver = closing(new IoredisDriver(flavour(Redis6).makeClient(redis.url)));
    await driver.set('k', Buffer.of(0x80, 0xff));
    expect(await driver.get('k')).toEqual(Buffer.of(0x80, 0xff));
  });
});

import { ShardedDriver } from '@beamstore/core';
import { testDriver } from '@beamstore/test-suite';
import { clients } from '../test/support/clients.js';
import { closing, useRedis } from '../test/support/fixtures.js';

const servers = [useRedis(), useRedis()];

function create() {
  const [a, b] = clients.map(({ Driver }, at) =>
    closing(new Driver(servers[at].url, { timeout: '60s' })),
  );
  return new ShardedDriver({ shards: { a, b } });
}

testDriver('ShardedDriver over two servers, one through each client', { create, connect: create });

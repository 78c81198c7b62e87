import { testDriver } from '@beamstore/test-suite';
import { describe } from 'vitest';
import { clients } from '../test/support/clients.js';
import { startCluster, startSentinels, use } from '../test/support/topologies.js';

describe.each([
  ['a Cluster', startCluster],
  ['Sentinel', startSentinels],
])('on %s', (_, start) => {
  const setup = use(start);
  for (const { name, Driver } of clients) {
    const create = () => new Driver(setup.url, { timeout: '60s' });
    testDriver(name, { create, connect: create });
  }
});

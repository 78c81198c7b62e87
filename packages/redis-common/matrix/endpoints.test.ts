import { describe, expect, it } from 'vitest';
import { clients } from '../test/support/clients.js';
import { bytes, closing } from '../test/support/fixtures.js';
import { startCluster, use } from '../test/support/topologies.js';

const cluster = use(startCluster);

describe.each([
  ['"?", for want of a host name', 'hostname', '?'],
  ['left out', 'unknown-endpoint', null],
])('a Cluster whose endpoints are %s', (_, type, endpoint) => {
  it.each(clients)('serves $name, also after a slot moves', async ({ Driver }) => {
    for (const { admin } of cluster.servers) {
      await admin.config('SET', 'cluster-preferred-endpoint-type', type);
    }
    expect((await cluster.servers[0].admin.cluster('SLOTS'))[0][2][0]).toBe(endpoint);
    const driver = closing(new Driver(cluster.url, { timeout: '60s' }));
    for (const server of cluster.servers) await driver.set(await cluster.tagOn(server), bytes('v'));
    await driver.set('moved', bytes('before'));

    const { move, finish } = await cluster.migrate('moved');
    await move('moved');
    const during = driver.get('moved');
    await finish();
    expect([await during, await driver.get('moved')]).toEqual([bytes('before'), bytes('before')]);
  });
});

import { MediaStore } from '@beamstore/core';
import { describe, expect, it } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { format, packet } from '../../test-suite/src/media/fixtures.js';
import { neighbourOf, slotOf } from '../src/topology/slots.js';
import { clients } from './support/clients.js';
import {
  bytes,
  closing,
  collect,
  LARGE,
  publish,
  record,
  set,
  times,
  until,
} from './support/fixtures.js';
import { startCluster, use } from './support/topologies.js';

describe.skipIf(noRedis)('on a Cluster', () => {
  const cluster = use(startCluster);
  const odd = ['{a}1', 'a', '{}odd', 'open{', '}{é}', '🎬', 'x{{y}}', '{a}'];

  it('a key and its neighbour are in the slot that Redis says', async () => {
    for (const key of odd) {
      const slot = await cluster.slotOf(key);
      expect([slotOf(key), await cluster.slotOf(neighbourOf(key))]).toEqual([slot, slot]);
    }
  });

  describe.each(clients)('$name', ({ Driver }) => {
    it('spreads items over the primaries, reads them back and clears them', async () => {
      const driver = closing(new Driver(cluster.url));
      const media = new MediaStore({ driver });
      const sizes = () => Promise.all(cluster.servers.map(({ admin }) => admin.dbsize()));
      for (const name of times(40, (index) => `item ${index}`)) {
        await media.putFormat(format(name));
        await media.write(name, [packet(0), packet(1, { data: LARGE })]);
        const [, large] = await collect(media.read(name, 'video'));
        expect(large.data.equals(LARGE)).toBe(true);
      }
      for (const { admin } of cluster.servers) expect(await admin.keys('*:state')).not.toEqual([]);
      await driver.clear('');
      expect(await sizes()).toEqual([0, 0, 0]);
    });

    it('commits to keys of any shape, and delivers their messages in order', async () => {
      const driver = closing(new Driver(cluster.url));
      const { events } = await record(driver, 'news');
      const writesFor = (key) => [set(key, bytes('first')), set(key, LARGE), publish('news', key)];
      await Promise.all(odd.map((key) => driver.commit({ writes: writesFor(key) })));
      expect((await driver.getMany(odd)).every((value) => value.equals(LARGE))).toBe(true);
      await until(() => expect(events).toEqual(odd));
      expect(await driver.deleteMany(odd)).toBe(odd.length);
    });
  });
});

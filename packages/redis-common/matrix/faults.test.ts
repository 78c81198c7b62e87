// The faults of one server, under load. docs/redis-in-production.md has the table.

import { MediaStore } from '@beamstore/core';
import { describe, expect, it } from 'vitest';
import { halfSeconds, TestArchive } from '../../test-suite/src/media/archive-fixtures.js';
import { format, packet } from '../../test-suite/src/media/fixtures.js';
import { clients } from '../test/support/clients.js';
import { collect, LARGE, ownRedis, times, until } from '../test/support/fixtures.js';
import { OUTAGE, startLoad } from '../test/support/load.js';

const noneLeft = ({ admin }) =>
  until(async () => expect((await admin.client('LIST')).trim().split('\n')).toHaveLength(1));

describe.each(clients)('under load through $name', ({ Driver, makeClient }) => {
  const loadOn = ({ url }, timeout = 1000) => startLoad(() => new Driver(url, { timeout }));

  it.each([
    ['its own clients', (url) => url],
    [`the user's clients`, makeClient],
  ])('connections are killed again and again, on %s', async (_, targetFor) => {
    const server = await ownRedis();
    const load = await startLoad(() => new Driver(targetFor(server.url)));
    for (let round = 0; round < 4; round++) {
      // The pause leaves writes in flight at the moment of the kill.
      await server.admin.client('PAUSE', 60_000, 'WRITE');
      await until(async () =>
        expect(await server.admin.info('clients')).toMatch(/blocked_clients:[1-9]/),
      );
      await server.admin.client('KILL', 'TYPE', 'pubsub');
      await server.admin.client('KILL', 'TYPE', 'normal');
      await server.admin.client('UNPAUSE');
      await load.progress();
      await server.admin.client('KILL', 'TYPE', 'normal');
      await load.progress();
    }
    expect(load.codes).toContain('OUTCOME_UNKNOWN');
    await until(() => expect(load.events.slice(-2)).toEqual(['lost', 'back']));
    await load.finish(OUTAGE);
  });

  it('the server is frozen, and thawed', async () => {
    const server = await ownRedis();
    const load = await loadOn(server);
    server.signal('SIGSTOP');
    // While it is frozen, only a deadline can end a call.
    await until(() =>
      expect([load.codes.has('UNAVAILABLE'), load.events.at(-1)]).toEqual([true, 'lost']),
    );
    server.signal('SIGCONT');
    await until(() => expect(load.events.at(-1)).toBe('back'));
    await load.finish(OUTAGE);
    await noneLeft(server);
  });

  it('the server is killed, and restarts with its data', async () => {
    const server = await ownRedis(['--appendonly', 'yes', '--appendfsync', 'always']);
    const load = await loadOn(server);
    await server.kill();
    await until(() => expect(load.codes).toContain('UNAVAILABLE'));
    await server.restart();
    await until(() => expect(load.events.slice(-2)).toEqual(['lost', 'back']));
    await load.finish(OUTAGE);
    await noneLeft(server);
  });

  it('the server is killed, and restarts empty', async () => {
    const server = await ownRedis();
    const load = await loadOn(server);
    await server.restart();
    await until(() => expect(load.codes).toContain('ITEM_NOT_FOUND'));
    await until(() => expect(load.events.slice(-2)).toEqual(['lost', 'back']));
    await load.stop();
    // The writer had the item in mind, and yet it has written nothing to it.
    expect(await server.admin.keys('beamstore:*')).toEqual([]);
    expect(
      load.wrongs.filter((wrong) => !/fell back|missed a packet|later read/.test(wrong)),
    ).toEqual([]);
    await load.media.putFormat(format('live'));
    await load.media.write('live', packet(0));
    expect(await load.media.count('live', 0)).toBe(1);
  });

  it('the server is full, and may not evict', async () => {
    const server = await ownRedis();
    const load = await loadOn(server, 30_000);
    const used = Number(/used_memory:(\d+)/.exec(await server.admin.info('memory'))[1]);
    await server.admin.config('SET', 'maxmemory', used + 1_000_000);
    await until(() => expect(load.codes).toContain('STORE_FULL'));
    await server.admin.config('SET', 'maxmemory', 1);
    expect((await collect(load.media.read('live', 0))).length).toBeGreaterThan(19);
    await server.admin.config('SET', 'maxmemory', 0);
    await load.finish(['STORE_FULL']);
  });

  it('the backlog of an archive has filled the server, and drains', async () => {
    const server = await ownRedis();
    await using driver = new Driver(server.url);
    await using archive = new TestArchive();
    const media = new MediaStore({ driver, archive });
    media.on('backlog', () => {});
    await media.putFormat(format('live'));
    archive.isAway = true;
    // Packs that straddle the segments, and are large enough to be staged.
    const packets = halfSeconds(250).map((each) => ({ ...each, data: Buffer.alloc(3000) }));
    await media.write('live', packets);
    await server.admin.config('SET', 'maxmemory', 1);
    await expect(media.write('live', packet(90_000))).rejects.toMatchObject({ code: 'STORE_FULL' });

    archive.isAway = false;
    await until(async () => expect((await media.usage('live')).driver.elements).toBe(10));
    await expect(media.write('live', packet(90_000))).rejects.toMatchObject({ code: 'STORE_FULL' });
    await server.admin.config('SET', 'maxmemory', 0);
    expect(await collect(media.read('live', 0))).toMatchObject(packets);
  });

  it.each(['allkeys-lru', 'allkeys-random'])(
    'the server is full, and evicts by %s',
    async (policy) => {
      const server = await ownRedis(['--maxmemory-policy', policy]);
      const load = await loadOn(server, 30_000);
      await load.media.putFormat(format('idle'));
      await load.media.write(
        'idle',
        times(50, (pts) => packet(pts, { data: LARGE })),
      );
      await server.admin.config('SET', 'maxmemory', 8_000_000);
      await load.rounds(100);
      await load.stop();
      expect(await server.admin.info('stats')).toMatch(/evicted_keys:[1-9]/);
      expect(load.wrongs.filter((wrong) => /wrong bytes|twice|jumped|Error/.test(wrong))).toEqual(
        [],
      );

      await server.admin.config('SET', 'maxmemory', 0);
      expect((await load.media.verify({ repair: true })).problems).not.toEqual([]);
      expect((await load.media.verify()).problems).toEqual([]);
    },
  );
});

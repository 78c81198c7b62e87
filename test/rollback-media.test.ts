import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FolderStore } from '@beamstore/adapter-folder';
import { type Draft, MediaStore } from '@beamstore/core';
import { HlsPackager } from '@beamstore/files';
import { describe, expect, it, onTestFinished } from 'vitest';
import { clients } from '../packages/redis-common/test/support/clients.js';
import { startRollbackRedis } from './support/rollback.js';

const format = {
  url: 'news',
  streams: [
    { time_base: [1, 1], codecpar: { codec_type: 'video', name: 'h264', width: 16, height: 16 } },
  ],
};

/** Keyframes a second apart. Their payloads are all of one length. */
const packets = (first, end) =>
  Array.from({ length: end - first }, (_, nth) => ({
    stream_index: 0,
    pts: first + nth,
    duration: 1,
    flags: { KEY: true },
    data: Buffer.from(`packet ${1000 + first + nth}`),
  }));

async function take(source, count = Infinity) {
  const found = [];
  while (found.length < count) {
    const { done, value } = await source.next();
    if (done) break;
    expect(String(value.data)).toBe(`packet ${1000 + value.pts}`);
    found.push(value.pts);
  }
  return found;
}

const ptsFrom = (first, end) => packets(first, end).map(({ pts }) => pts);

describe.each(clients)('after a failover that loses writes, on $name', ({ Driver }) => {
  /** A store that has the packets 0 to 4 for good. What is written from now on will be lost. */
  async function start(options = {}, beforeCut = async (_) => {}) {
    const redis = await startRollbackRedis();
    const drivers = [new Driver(redis.url), new Driver(redis.url)];
    onTestFinished(() => Promise.all(drivers.map((driver) => driver.close())).finally(redis.stop));
    const [writer, reader] = drivers.map((driver) => new MediaStore({ driver, ...options }));
    await writer.putFormat(format);
    await writer.write('news', packets(0, 5));
    await beforeCut(writer);
    await redis.cutReplication();
    return { redis, writer, reader, failOver: () => redis.failOver(...drivers) };
  }

  it.each([3, 5, 10])('a follower says so when %i other packets follow', async (count) => {
    const { writer, reader, failOver } = await start();
    await writer.write('news', packets(5, 10));
    const follower = reader.follow('news', 0);
    expect(await take(follower, 10)).toEqual(ptsFrom(0, 10));
    await failOver();
    await writer.write('news', packets(10, 10 + count));
    await expect(follower.next()).rejects.toMatchObject({ code: 'ROLLED_BACK' });
    expect(await take(reader.follow('news', 0, { from: { pts: 5 } }), count)).toEqual(
      ptsFrom(10, 10 + count),
    );
  });

  it('a follower that looks only when the numbers have been used again says so too', async () => {
    const { writer, reader, failOver } = await start();
    await writer.write('news', packets(5, 10));
    // It reads one packet ahead, so it waits for its consumer before it looks again.
    const follower = reader.follow('news', 0, { payload: false, bufferBytes: 0 });
    await follower.next();
    await failOver();
    await writer.write('news', packets(10, 20));
    await writer.end('news');
    const rest = async () => {
      for await (const _ of follower);
    };
    await expect(rest()).rejects.toMatchObject({ code: 'ROLLED_BACK' });
  });

  it('a follower that had none of the lost packets goes on', async () => {
    const { writer, reader, failOver } = await start();
    const follower = reader.follow('news', 0);
    expect(await take(follower, 5)).toEqual(ptsFrom(0, 5));
    await failOver();
    await writer.write('news', packets(10, 20));
    expect(await take(follower, 10)).toEqual(ptsFrom(10, 20));
    await follower.return();
  });

  it('a read never takes a new payload for that of a lost packet', async () => {
    const { writer, reader, failOver } = await start();
    for (const packet of packets(5, 15)) await writer.write('news', packet);
    const reading = reader.read('news', 0, { bufferBytes: 0, order: 'presentation' });
    await take(reading, 1);
    await failOver();
    for (const packet of packets(20, 30)) await writer.write('news', packet);
    expect(await take(reading)).toEqual(ptsFrom(1, 5));
  });

  it('a writer replaces and counts by what is really there', async () => {
    const { writer, failOver } = await start();
    await writer.write('news', packets(5, 10));
    await failOver();
    expect(await writer.write('news', packets(4, 7))).toEqual({ created: 2, replaced: 1 });
    expect(await take(writer.read('news', 0))).toEqual(ptsFrom(0, 7));
    expect((await writer.verify()).problems).toEqual([]);
  });

  it.each(['write', 'publish'])('a draft fails at its next %s, and is never seen', async (step) => {
    let draft: Draft;
    const { writer, failOver } = await start({}, async (media) => {
      draft = await media.draft({ ...format, url: 'copy' });
      await draft.write(packets(0, 5));
    });
    await draft.write(packets(5, 10));
    await failOver();
    if (step === 'write')
      await expect(draft.write(packets(10, 15))).rejects.toMatchObject({ code: 'ROLLED_BACK' });
    await expect(draft.publish()).rejects.toMatchObject({ code: 'ROLLED_BACK' });
    await draft.discard();
    expect(await writer.list()).toEqual(['news']);
  });

  it('a live playlist drops lost segments, and gives new ones numbers that no player has had', async () => {
    const { writer, reader, failOver } = await start();
    const packager = new HlsPackager(reader);
    async function segments() {
      const playlist = await packager.playlist('news');
      const first = Number(/MEDIA-SEQUENCE:(\d+)/.exec(playlist)[1]);
      return Array.from(playlist.matchAll(/segment_(\d+)/g), ([, pts], nth) => [
        Number(pts),
        first + nth,
      ]);
    }
    await writer.write('news', packets(5, 11));
    const before = await segments();
    expect(before.map(([pts]) => pts)).toEqual([0, 2, 4, 6, 8]);
    await failOver();
    await writer.write('news', packets(12, 20));
    const after = new Map(await segments());
    expect([...after.keys()]).toEqual([0, 2, 4, 12, 14, 16]);
    expect(after.get(12)).toBeGreaterThan(before.at(-1)[1]);
  });

  describe('with an archive', () => {
    function newArchive() {
      const folder = mkdtempSync(join(tmpdir(), 'beamstore-rollback-'));
      onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
      return new FolderStore(folder);
    }

    it('packets that only the archive has now are restored', async () => {
      const { writer, reader, failOver } = await start({ archive: newArchive() }, (media) =>
        media.archive('news'),
      );
      await writer.write('news', packets(5, 10));
      await writer.archive('news');
      expect(await take(reader.read('news', 0))).toEqual(ptsFrom(0, 10));
      await failOver();
      expect(await take(reader.read('news', 0))).toEqual(ptsFrom(0, 5));
      expect((await reader.verify({ repair: true })).problems).toMatchObject([{ kind: 'archive' }]);
      expect(await take(reader.read('news', 0))).toEqual(ptsFrom(0, 10));
    });

    it('a segment whose rewriting was undone is restored from its new object', async () => {
      const { writer, reader, failOver } = await start({ archive: newArchive() }, (media) =>
        media.archive('news'),
      );
      await writer.deleteRange('news', 0, { from: { pts: 2 }, to: { pts: 2 } });
      await failOver();
      await expect(take(reader.read('news', 0))).rejects.toMatchObject({ code: 'CORRUPT_DATA' });
      await reader.verify({ repair: true });
      expect(await take(reader.read('news', 0))).toEqual([0, 1, 3, 4]);
      expect((await reader.verify()).problems).toEqual([]);
    });
  });
});

import assert from 'node:assert/strict';
import { MediaStore } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { times } from '../fixtures.js';
import { collect, intercepted, mediaCase, packet, ptsOf, tens } from './fixtures.js';

// Payloads of 70 KB are too large to share a value, so each is one write and one read.
const KB = 1000;
const forever = new Promise<never>(() => {});

export const streamingCases = [
  mediaCase(
    'takes from a source only as fast as the store does',
    async ({ adapter, mediaPrefix }) => {
      let taken = 0;
      let sent = 0;
      let commits = 0;
      let lead = 0;
      const driver = intercepted(adapter, 'commit', ({ writes }) => {
        commits++;
        sent += writes.filter(({ type }) => type === 'set').length;
      });
      function* source() {
        // One buffer, filled again for each packet, as a native demuxer would.
        const data = Buffer.alloc(70 * KB);
        for (; taken < 60; taken++) {
          lead = Math.max(lead, taken - sent);
          yield packet(taken, { data: data.fill(taken) });
        }
      }
      const media = new MediaStore({ driver, prefix: mediaPrefix });
      assert.deepEqual(await media.write('news', source(), { bufferBytes: 1400 * KB }), {
        created: 60,
        replaced: 0,
      });
      assert.ok(lead <= 20, `${lead} packets were held.`);
      assert.ok(commits < 15, `It took ${commits} commits.`);
      const stored = await collect(media.read('news', 0, { type: 'Packet' }));
      assert.deepEqual(
        stored.map(({ data }) => data?.at(-1)),
        times(60, (nth) => nth),
      );
    },
  ),

  mediaCase('reads ahead by no more than bufferBytes', async ({ adapter, media, mediaPrefix }) => {
    await media.write(
      'news',
      times(60, (pts) => packet(pts, { data: Buffer.alloc(70 * KB) })),
    );
    let fetched = 0;
    let given = 0;
    let lead = 0;
    const driver = intercepted(adapter, 'getMany', (keys) => {
      fetched += keys.length;
    });
    const reader = new MediaStore({ driver, prefix: mediaPrefix });
    for await (const _ of reader.read('news', 0, { bufferBytes: 1400 * KB })) {
      await new Promise(setImmediate);
      lead = Math.max(lead, fetched - given++);
    }
    assert.equal(given, 60);
    assert.ok(lead > 10 && lead <= 20, `It was ${lead} packets ahead.`);
  }),

  mediaCase(
    'stores what a stalled source has given, and stops on a signal',
    async ({ media, until }) => {
      const controller = new AbortController();
      async function* live() {
        yield* tens(3);
        await forever;
      }
      const writing = media.write('news', live(), { signal: controller.signal });
      await until('the packets to be stored', async () => (await media.count('news', 0)) === 3);
      controller.abort('enough');
      await assert.rejects(writing, { code: 'ABORTED', cause: 'enough' });
      await assertFails(media.write('news', packet(99), { signal: controller.signal }), 'ABORTED');
      assert.equal(await media.count('news', 0), 3);
    },
  ),

  mediaCase('stops a read on a signal', async ({ media }) => {
    await media.write('news', tens(5));
    const controller = new AbortController();
    const reading = media.read('news', 0, { signal: controller.signal });
    await reading.next();
    controller.abort();
    await assertFails(reading.next(), 'ABORTED');
  }),

  mediaCase(
    `keeps what came before a source's failure, and passes the failure on`,
    async ({ media }) => {
      const failure = new Error('The camera fell over.');
      async function* failing() {
        yield* tens(300);
        throw failure;
      }
      await assert.rejects(media.write('news', failing()), (error) => error === failure);
      assert.equal(await media.count('news', 0), 300);
    },
  ),

  mediaCase(
    'stops at a failed commit, closes the source and leaves no hole',
    async ({ adapter, media, mediaPrefix, until }) => {
      let closed = false;
      function* source() {
        try {
          yield* tens(1000).map((each) => ({ ...each, stream_index: 1 }));
        } finally {
          closed = true;
        }
      }
      for (const [stream, elements] of [tens(1000), source()].entries()) {
        let commits = 0;
        const driver = intercepted(adapter, 'commit', () => assert.notEqual(++commits, 2));
        await assert.rejects(
          new MediaStore({ driver, prefix: mediaPrefix }).write('news', elements),
        );
        const stored = await ptsOf(media.read('news', stream));
        assert.ok(stored.length > 0 && stored.length <= 256);
        assert.deepEqual(
          stored,
          times(stored.length, (nth) => nth * 10),
        );
      }
      await until('the source to be closed', () => closed);
    },
  ),

  mediaCase('applies writes in the order they were called, awaited or not', async ({ media }) => {
    const raw = times(300, (nth) => ({ stream_index: 0, nth }));
    await Promise.all([
      media.write('news', raw.slice(0, 280)),
      ...raw.slice(280).map((one) => media.write('news', one)),
    ]);
    const stored = await collect(media.read('news', 0));
    assert.deepEqual(
      stored.map(({ nth }) => nth),
      times(300, (nth) => nth),
    );
  }),

  mediaCase(
    'loses nothing when several processes write one stream',
    async ({ media, elsewhere }) => {
      const share = async (worker: number) => {
        const writer = await elsewhere();
        for (let nth = 0; nth < 30; nth++) await writer.write('news', packet(nth * 4 + worker));
      };
      await Promise.all(times(4, share));
      const stored = await collect(media.read('news', 0));
      assert.deepEqual(
        stored.map(({ data }) => String(data)),
        times(120, (pts) => `packet ${pts}`),
      );
    },
  ),

  mediaCase(
    'lets a write in flight finish before the driver closes',
    async ({ adapter, media }) => {
      const writing = media.write('news', tens(300));
      await adapter.close();
      assert.deepEqual(await writing, { created: 300, replaced: 0 });
    },
  ),
];

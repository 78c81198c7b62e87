import assert from 'node:assert/strict';
import { type Frame, MediaStore } from '@beamstore/core';
import { assertBytes, assertFails, assertTtl } from '../assertions.js';
import { LONG_TTL, SHORT_TTL } from '../case.js';
import { bytes, times } from '../fixtures.js';
import { collect, intercepted, mediaCase, packet } from './fixtures.js';

const planes = (...texts: string[]) => texts.map(bytes);
const frame = (data: Buffer[] | null, fields: Frame = {}): Frame => ({
  type: 'Frame',
  stream_index: 0,
  pts: 0,
  data,
  ...fields,
});
const edition = (nth: number) =>
  frame(
    times(3, () => Buffer.alloc(2000, nth)),
    { edition: nth },
  );

function assertOneEdition(found: { edition?: unknown; data: Buffer[] | null } | undefined): void {
  assert.deepEqual(found?.data, edition(Number(found?.edition)).data);
}

export const payloadCases = [
  mediaCase(`stores and reads a packet's metadata and payload apart`, async ({ media }) => {
    await media.write('news', packet(0, { data: null, size: 4 }));
    await assertFails(media.getPayload('news', 0, { pts: 0 }), 'PAYLOAD_MISSING');
    await assertFails(media.putPayload('news', 0, { pts: 1 }, bytes('x')), 'ELEMENT_NOT_FOUND');
    await media.putPayload('news', 'video', { pts: 0 }, bytes('later'));
    assert.deepEqual(await media.getPayload('news', 0, { pts: 0 }), bytes('later'));
    const metadata = await media.find('news', 0, { pts: 0 }, { payload: false });
    assert.deepEqual(metadata, packet(0, { data: null, size: 5 }));

    await media.write('news', { ...metadata, note: 'kept' });
    assert.deepEqual(
      await media.find('news', 0, 'first'),
      packet(0, { data: bytes('later'), size: 5, note: 'kept' }),
    );
    await media.write('news', packet(0, { data: null, size: 6 }));
    assert.equal((await media.find('news', 0, 'first'))?.data, null);
  }),

  mediaCase(`stores and reads one plane of a frame, or all`, async ({ media }) => {
    const at = { pts: 0 };
    await media.write('news', frame(null, { buf_sizes: [1, 1, 1], side_data: { constructor: 1 } }));
    await media.putPayload('news', 0, at, bytes('uu'), { plane: 1 });
    assert.deepEqual(await media.getPayload('news', 0, at, { plane: 1 }), bytes('uu'));
    await assertFails(media.getPayload('news', 0, at), 'PAYLOAD_MISSING');
    await assertFails(media.getPayload('news', 0, at, { plane: 5 }), 'PAYLOAD_MISSING');
    assert.deepEqual(
      await media.find('news', 0, at),
      frame(null, { buf_sizes: [1, 2, 1], side_data: { constructor: 1 } }),
    );
    await media.putPayload('news', 0, at, planes('y', 'uv'));
    await media.putPayload('news', 0, at, bytes('Y'), { plane: 0 });
    assert.deepEqual(await media.getPayload('news', 0, at), planes('Y', 'uv'));
  }),

  mediaCase(
    'keeps the TTL of payloads that were written with one that is replaced',
    async ({ adapter, media, storedKeys }) => {
      await media.write(
        'news',
        times(4, (pts) => packet(pts)),
        { ttl: LONG_TTL },
      );
      const before = await storedKeys();
      await media.write('news', packet(1, { data: bytes('new') }));
      await media.deleteRange('news', 0, { from: { pts: 3 } });
      const stored = await collect(media.read('news', 0));
      assert.deepEqual(
        stored.map(({ data }) => String(data)),
        ['packet 0', 'new', 'packet 2'],
      );
      assertTtl(await adapter.ttl(String(before.find((key) => /:p0:\d+$/.test(key)))), LONG_TTL);
    },
  ),

  mediaCase('carries frames of 4 MB', async ({ media }) => {
    const data = [2_073_600, 1_036_800, 1_036_800].map((size, nth) =>
      Buffer.alloc(size, `plane ${nth}`),
    );
    await media.write(
      'news',
      times(3, (pts) => frame(data, { pts })),
    );
    const stored = await collect(media.read('news', 0, { type: 'Frame' }));
    assert.equal(stored.length, 3);
    for (const each of stored)
      for (const [nth, plane] of data.entries()) assertBytes(each.data?.[nth], plane);
  }),

  mediaCase(
    'lets payloads expire by type, and keeps their metadata',
    async ({ media, elsewhere, pass }) => {
      const briefFrames = await elsewhere({ frameTTL: SHORT_TTL });
      const briefPackets = await elsewhere({ packetTTL: SHORT_TTL });
      await briefFrames.write('news', [packet(0), frame(planes('a', 'b'))]);
      await briefPackets.write('news', [packet(1), frame(planes('a', 'b'), { pts: 1 })]);
      await briefPackets.write('news', packet(2), { ttl: '1h' });
      await media.write('news', packet(3), { ttl: SHORT_TTL });
      await pass(SHORT_TTL);
      const packets = await collect(media.read('news', 0));
      const frames = await collect(media.read('news', 0, { type: 'Frame' }));
      assert.deepEqual(
        packets.map(({ data, size }) => [data !== null, size]),
        [
          [true, 8],
          [false, 8],
          [true, 8],
          [false, 8],
        ],
      );
      assert.deepEqual(
        frames.map(({ data }) => data),
        [null, planes('a', 'b')],
      );
      await assertFails(media.getPayload('news', 0, { pts: 1 }), 'PAYLOAD_MISSING');
      const checked = await collect(media.read('news', 0, { payload: 'check' }));
      assert.deepEqual(
        checked.map(({ data, stored }) => data ?? stored),
        [true, false, true, false],
      );
    },
  ),

  mediaCase(
    'reads an element again if it is replaced between metadata and payload',
    async ({ adapter, media, mediaPrefix }) => {
      await media.write('news', edition(0));
      let latest = 0;
      const driver = intercepted(
        adapter,
        'getMany',
        () => latest < 3 && media.write('news', edition(++latest)),
      );
      const found = await new MediaStore({ driver, prefix: mediaPrefix }).find('news', 0, 'first', {
        type: 'Frame',
      });
      assert.equal(found?.edition, 3);
      assertOneEdition(found);
    },
  ),

  mediaCase(
    'never mixes two editions of an element under racing writers',
    async ({ media, elsewhere, storedKeys }) => {
      await media.write('news', edition(0));
      const keys = (await storedKeys()).length;
      const rewrite = async (first: number) => {
        const writer = await elsewhere();
        for (let nth = first; nth < first + 25; nth++) await writer.write('news', edition(nth));
      };
      const watch = async () => {
        for (let reads = 0; reads < 50; reads++)
          assertOneEdition(await media.find('news', 0, 'first', { type: 'Frame' }));
      };
      await Promise.all([rewrite(1), rewrite(100), watch()]);
      assert.equal((await storedKeys()).length, keys);
    },
  ),
];

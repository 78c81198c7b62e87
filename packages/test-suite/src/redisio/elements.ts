import assert from 'node:assert/strict';
import { type Frame, mediaFlags } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { SHORT_TTL } from '../case.js';
import { bytes, times } from '../fixtures.js';
import { format, packet, tens } from '../media/fixtures.js';
import { redisioCase } from './fixtures.js';

const { DEFAULT, FUZZY, INDEX, REALTIME, DURATION } = mediaFlags;
const [CRT, OVW] = ['OK-crt', 'OK-ovw'];
const yuv = () => ['yyyy', 'u', 'v'].map(bytes);
const frame = (fields: Frame = {}): Frame => ({
  type: 'Frame',
  stream_index: 0,
  pts: 0,
  data: yuv(),
  ...fields,
});
const from = (first: number, count: number) => times(count, (nth) => first + nth * 10);

export const redisioElementCases = [
  redisioCase(
    'searches by timestamp, nearest, index, seconds and duration',
    async ({ io, media }) => {
      assert.deepEqual(io.mediaFlags, { DEFAULT: 0, FUZZY: 1, INDEX: 2, REALTIME: 4, DURATION: 8 });
      await media.write('news', tens(30));
      const table: [start: number, end: number | undefined, flags: number, pts: number[]][] = [
        [15, undefined, DEFAULT, from(20, 15)],
        [20, 40, DEFAULT, [20, 30, 40]],
        [14, 30, FUZZY, [10, 20, 30]],
        [16, 16, FUZZY, [20]],
        [9999, undefined, FUZZY, [290]],
        [1, 3, INDEX, [0, 10, 20]],
        [29, undefined, INDEX, [280, 290]],
        [3, Number.MIN_SAFE_INTEGER, INDEX | DURATION, [0, 10, 20]],
        [0.7, 0.7 + 0.1, REALTIME, [70, 80]],
        [0.1 + 0.2, 0.3, REALTIME, [30]],
        [100, 1, DURATION, [100, 110]],
        [100, 0, DURATION, [100]],
        [150, -10, DURATION, from(50, 11)],
        [10, -10, DURATION, [0, 10]],
        [98, 2, FUZZY | DURATION, [100, 110, 120]],
        [102, -1, FUZZY | DURATION, [90, 100]],
      ];
      for (const [start, end, flags, pts] of table) {
        const found = await io.retrieveMedia('news', 'video', start, end, 0, 15, flags);
        assert.deepEqual(
          [start, end, flags, found.map((each) => each.pts)],
          [start, end, flags, pts],
        );
      }
    },
  ),

  redisioCase(
    'pages a search by ten, with payloads unless told otherwise',
    async ({ io, media }) => {
      await media.write('news', tens(30));
      const page = await io.retrieveMedia('news', 0, 0);
      assert.deepEqual(
        page.map(({ data }) => String(data)),
        from(0, 10).map((pts) => `packet ${pts}`),
      );
      const bare = await io.retrieveMedia('news', 'default', 0, 999, 28, 5, DEFAULT, true);
      assert.deepEqual(
        bare.map(({ pts, data }) => [pts, data]),
        [
          [280, null],
          [290, null],
        ],
      );
    },
  ),

  redisioCase('throws when a search finds nothing or makes no sense', async ({ io }) => {
    await assertFails(io.retrieveMedia('news', 0, 0), 'ELEMENT_NOT_FOUND');
    await io.storePacket('news', packet(0));
    await assertFails(io.retrieveMedia('news', 0, 1), 'ELEMENT_NOT_FOUND');
    await assertFails(io.retrieveMedia('news', 0, 2, 1, 0, 10, INDEX), 'ELEMENT_NOT_FOUND');
    await assertFails(io.retrieveMedia('news', 0, 0, 1, 0, 10, INDEX), 'INVALID_ARGUMENT');
    await assertFails(
      io.retrieveMedia('news', 0, 1, 1, 0, 10, INDEX | REALTIME),
      'INVALID_ARGUMENT',
    );
    await assertFails(io.retrieveMedia('absent', 0, 0), 'ITEM_NOT_FOUND');
  }),

  redisioCase('says what storing a packet or a frame created or overwrote', async ({ io }) => {
    assert.deepEqual(await io.storeMedia('news', packet(0)), [CRT, CRT]);
    assert.deepEqual(await io.storePacket('news', packet(0)), [OVW, OVW]);
    assert.deepEqual(await io.storeMedia('news', frame()), [CRT, CRT, CRT, CRT]);
    assert.deepEqual(await io.storeFrame('news', frame({ stream_index: undefined }), 0), [
      OVW,
      OVW,
      OVW,
      OVW,
    ]);
    const both = await io.retrieveMedia('news', 0, 0);
    assert.deepEqual(
      both.map(({ type }) => type),
      ['Packet', 'Frame'],
    );
    assert.deepEqual(await io.retrieveMedia('news', 0, 0, 0, 1), both.slice(1));
  }),

  redisioCase(
    'stores only under a numeric stream, and only the type that the call names',
    async ({ io }) => {
      await assertFails(
        io.storeMedia('news', frame({ stream_index: undefined })),
        'INVALID_ELEMENT',
      );
      await assertFails(io.storeMedia('news', frame(), 'video' as never), 'INVALID_ARGUMENT');
      await assertFails(io.storePacket('news', frame() as never), 'INVALID_ELEMENT');
      await assertFails(io.storeFrame('news', packet(0) as never), 'INVALID_ELEMENT');
    },
  ),

  redisioCase(
    'retrieves a packet whole or in parts, by place or by complete key',
    async ({ io, mediaPrefix }) => {
      const name = 'a:stream_1:packet_2';
      await io.storeFormat(format(name));
      await io.storePacket(name, packet(-7));
      const key = `${mediaPrefix}:${name}:stream_0:packet_-7`;
      for (const place of [[name, 0, -7], [name, 'video', -7], [name, 'default', -7], [key]] as [
        string,
      ][]) {
        assert.deepEqual(await io.retrievePacket(...place), packet(-7, { size: 9 }));
        assert.deepEqual(
          await io.retrievePacketMetadata(...place),
          packet(-7, { size: 9, data: null }),
        );
        assert.deepEqual(await io.retrievePacketData(...place), bytes('packet -7'));
      }
      await assertFails(io.retrievePacket(name, 0, 1), 'ELEMENT_NOT_FOUND');
      await assertFails(io.retrievePacket(key, 0, -7), 'ITEM_NOT_FOUND');
      await assertFails(io.retrievePacket(name), 'INVALID_ARGUMENT');
      await assertFails(io.retrievePacket(name, 0), 'INVALID_ARGUMENT');
      await assertFails(io.retrieveFrame(key), 'INVALID_ARGUMENT');
    },
  ),

  redisioCase(
    'retrieves a frame whole or in parts, by place or by complete key',
    async ({ io, mediaPrefix }) => {
      await io.storeFrame('news', frame());
      const key = `${mediaPrefix}:news:stream_0:frame_0`;
      const buf_sizes = [4, 1, 1];
      assert.deepEqual(await io.retrieveFrame(key), frame({ buf_sizes }));
      assert.deepEqual(
        await io.retrieveFrameMetadata('news', 'video', 0),
        frame({ buf_sizes, data: null }),
      );
      assert.deepEqual(await io.retrieveFrameData(key), yuv());
      assert.deepEqual(await io.retrieveFrameData('news', 0, 0, 0), bytes('yyyy'));
      assert.deepEqual(await io.retrieveFrameData(key, undefined, undefined, 2), bytes('v'));
      await assertFails(io.retrieveFrameData('news', 0, 0, 3), 'PAYLOAD_MISSING');
      await assertFails(io.retrieveFrameData('news', 0, 1), 'ELEMENT_NOT_FOUND');
    },
  ),

  redisioCase(`stores a packet's metadata first and its payload later`, async ({ io }) => {
    await assertFails(io.storePacketData('news', 0, 0, bytes('a')), 'ELEMENT_NOT_FOUND');
    assert.deepEqual(await io.storePacket('news', packet(0, { data: null })), [CRT]);
    await assertFails(io.retrievePacket('news', 0, 0), 'PAYLOAD_MISSING');
    assert.equal(await io.storePacketData('news', 'video', 0, bytes('a')), CRT);
    assert.equal(await io.storePacketData('news', 'default', 0, bytes('b')), OVW);
    assert.deepEqual(await io.retrievePacketData('news', 0, 0), bytes('b'));
  }),

  redisioCase(`stores a frame's metadata first and its planes later`, async ({ io }) => {
    assert.deepEqual(await io.storeFrame('news', frame({ data: null })), [CRT]);
    assert.deepEqual(await io.storeFrame('news', frame({ data: [] })), [OVW]);
    assert.deepEqual(await io.storeFrameData('news', 'video', 0, bytes('U'), 1), [CRT]);
    await assertFails(io.retrieveFrameData('news', 0, 0), 'PAYLOAD_MISSING');
    assert.deepEqual(await io.storeFrameData('news', 0, 0, yuv()), [CRT, OVW, CRT]);
    assert.deepEqual(await io.storeFrameData('news', 0, 0, bytes('V'), 2), [OVW]);
    assert.deepEqual(await io.retrieveFrameData('news', 0, 0), ['yyyy', 'u', 'V'].map(bytes));
  }),

  redisioCase('keeps metadata after a payload has expired', async ({ io, ioWith, pass }) => {
    await ioWith({ packetTTL: SHORT_TTL }).storePacket('news', packet(0));
    await pass(SHORT_TTL);
    await assertFails(io.retrievePacketData('news', 0, 0), 'PAYLOAD_MISSING');
    assert.equal((await io.retrievePacketMetadata('news', 0, 0)).size, 8);
    assert.deepEqual(await io.storePacket('news', packet(0)), [OVW, CRT]);
  }),

  redisioCase(
    'stores packets under a numeric stream before their format exists',
    async ({ io, media, storedKeys }) => {
      await Promise.all([
        io.storePacket('early', packet(0, { stream_index: 1 })),
        io.storePacket('never', packet(0)),
      ]);
      assert.equal((await io.retrievePacket('early', 1, 0)).pts, 0);
      assert.deepEqual(await io.listContent(), ['news']);
      await assertFails(io.retrieveFormat('early'), 'ITEM_NOT_FOUND');
      await assertFails(io.createEquivalent('early', 'news'), 'ITEM_NOT_FOUND');
      await assertFails(io.retrievePacket('early', 'audio', 0), 'STREAM_NOT_FOUND');
      await io.storeFormat(format('early'), false);
      assert.equal((await io.retrievePacket('early', 'audio', 0)).pts, 0);
      assert.equal(await media.count('early', 'audio'), 1);
      await Promise.all(['early', 'never', 'news'].map((name) => media.delete(name)));
      assert.deepEqual(await storedKeys(), []);
    },
  ),
];

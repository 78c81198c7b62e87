import assert from 'node:assert/strict';
import type { Frame, Packet } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { bytes, everyByte, times } from '../fixtures.js';
import { collect, format, mediaCase, packet, ptsOf, tens, video } from './fixtures.js';

const WRAP = 2 ** 33;

const texts = (packets: Packet[]) => packets.map(({ data }) => String(data));

export const elementCases = [
  mediaCase(
    'keeps a negative pts, side data and fields that it does not know',
    async ({ media }) => {
      const given = packet(-1024, {
        stream_index: 1,
        dts: -1024,
        duration: 1024,
        pos: 48,
        flags: { KEY: true, DISCARD: true, CORRUPT: false },
        side_data: { skip_samples: Buffer.of(0, 4, 0, 0) },
        mine: { score: 0.5, big: -(2n ** 62n) },
        size: 256,
        data: everyByte(),
      });
      const odd = packet(0, { stream_index: 1, flags: { KEY: true, MINE: true }, size: 8 });
      assert.deepEqual(await media.write('news', [given, odd]), { created: 2, replaced: 0 });
      assert.deepEqual(await collect(media.read('news', 'audio')), [given, odd]);
    },
  ),

  mediaCase('keeps timestamps exact beyond 2^53, and refuses a number there', async ({ media }) => {
    const exact = [
      -(2n ** 63n) + 1n,
      -1,
      0n,
      255,
      256,
      15947634569000323n,
      15947634569000324n,
      2n ** 63n - 1n,
    ];
    await media.write(
      'news',
      exact.toReversed().map((pts) => packet(pts)),
    );
    assert.deepEqual(await ptsOf(media.read('news', 0)), exact);
    const found = await media.find('news', 0, { pts: 15947634569000323n });
    assert.equal(String(found?.data), 'packet 15947634569000323');
    await assertFails(media.write('news', packet(Number(15947634569000323n))), 'INVALID_ELEMENT');
    await assertFails(media.find('news', 0, { pts: 2 ** 53 }), 'INVALID_ARGUMENT');
  }),

  mediaCase(
    'keeps packets with dts only, or with neither, in order and without a pts',
    async ({ media, elsewhere }) => {
      const dtsOnly = times(3, (dts) => ({
        stream_index: 0,
        dts,
        pts: null,
        data: bytes(`${dts}`),
      }));
      const raw = times(400, (nth) => ({
        stream_index: 1,
        flags: { KEY: nth % 50 === 0 },
        data: bytes(`${nth % 7}`),
      }));
      await media.write('news', [...dtsOnly, ...raw.slice(0, 398)]);
      await (await elsewhere()).write('news', raw.slice(398, 399));
      await media.write('news', raw.slice(399));
      const timed = await collect(media.read('news', 0, { type: 'Packet' }));
      const untimed = await collect(media.read('news', 1, { type: 'Packet' }));
      assert.deepEqual(
        timed.map(({ dts }) => dts),
        [0, 1, 2],
      );
      assert.deepEqual(texts(untimed), texts(raw));
      assert.ok([...timed, ...untimed].every((each) => !('pts' in each)));
    },
  ),

  mediaCase('knows a packet without timestamps again by its pos', async ({ media }) => {
    const raw = times(3, (nth) => ({ stream_index: 0, pos: nth * 500, data: bytes('same') }));
    await media.write('news', raw);
    assert.deepEqual(await media.write('news', raw), { created: 0, replaced: 3 });
  }),

  mediaCase(
    'puts timestamps that wrap twice on one rising timeline',
    async ({ media, elsewhere }) => {
      await media.putFormat(format('ts', [{ ...video, pts_wrap_bits: 33 }]));
      const timeline = times(10, (nth) => WRAP - 1500 + nth * (WRAP / 8));
      const wrapped = timeline.map((dts) => packet((dts + 3000) % WRAP, { dts: dts % WRAP }));
      await media.write('ts', wrapped.slice(0, 5));
      await (await elsewhere()).write('ts', wrapped.slice(5));
      const stored = await collect(media.read('ts', 0, { type: 'Packet' }));
      const origin = Number(stored[0]?.dts) - (timeline[0] ?? 0);
      assert.equal(Math.abs(origin % WRAP), 0);
      assert.deepEqual(
        stored.map(({ pts, dts }) => [pts, dts]),
        timeline.map((dts) => [origin + dts + 3000, origin + dts]),
      );
    },
  ),

  mediaCase('keeps different packets that share a pts', async ({ media }) => {
    await media.write('news', packet(5, { dts: 4, data: bytes('b') }));
    await media.write('news', packet(5, { dts: 3, data: bytes('a') }));
    const cues = ['c', 'd', 'c'].map((cue) => packet(9, { data: bytes(cue) }));
    assert.deepEqual(await media.write('news', cues), { created: 2, replaced: 1 });
    await media.write('news', packet(9, { tie: 2, data: bytes('e') }));
    const stored = await collect(media.read('news', 0, { type: 'Packet' }));
    assert.deepEqual(texts(stored), ['a', 'b', 'c', 'd', 'e']);
    assert.deepEqual(await media.write('news', stored.slice(3, 4)), { created: 0, replaced: 1 });
    assert.deepEqual(await collect(media.read('news', 0)), stored);
  }),

  mediaCase(
    'replaces a packet that is written again, and frees its payload',
    async ({ adapter, media, storedKeys }) => {
      await media.write('news', tens(300));
      const keys = (await storedKeys()).length;
      assert.deepEqual(await media.write('news', tens(300)), { created: 0, replaced: 300 });
      assert.equal((await storedKeys()).length, keys);
      await media.write('news', packet(10, { data: bytes('new'), note: 1 }));
      assert.deepEqual(
        await media.find('news', 0, { pts: 10 }),
        packet(10, { data: bytes('new'), note: 1, size: 3 }),
      );
      const values = (await adapter.getMany(await storedKeys())).join();
      assert.ok(
        values.includes('packet 0packet 20'),
        'The old payload is still between its neighbours.',
      );
      assert.equal(String((await media.find('news', 0, { pts: 20 }))?.data), 'packet 20');
    },
  ),

  mediaCase(`takes a binding's padded packet by its shape`, async ({ media }) => {
    class NativePacket {
      get data() {
        return new Uint8Array([9, 1, 2, 3, 0, 0, 0, 0]).subarray(1);
      }
      toJSON() {
        return { type: 'Packet', stream_index: 0, pts: 4, dts: -(2n ** 63n), size: 3 };
      }
    }
    await media.write('news', new NativePacket());
    const expected = { type: 'Packet', stream_index: 0, pts: 4, size: 3, data: Buffer.of(1, 2, 3) };
    assert.deepEqual(await media.find('news', 0, 'first'), expected);
  }),

  mediaCase(
    `keeps a frame's planes and linesize, beside a packet of the same pts`,
    async ({ media }) => {
      const data = [Buffer.alloc(64 * 4, 1), Buffer.alloc(32 * 2, 2), Buffer.alloc(0)];
      const frame: Frame = {
        type: 'Frame',
        pts: 0,
        width: 50,
        linesize: [64, 32, 0],
        format: 'yuv420p',
        data,
      };
      await media.write('news', frame, { stream: 'video' });
      const expected = { ...frame, stream_index: 0, buf_sizes: [256, 64, 0] };
      assert.deepEqual(await collect(media.read('news', 0)), [expected]);
      await media.write('news', packet(0));
      assert.equal((await media.find('news', 0, 'first'))?.type, 'Packet');
      assert.deepEqual(await media.find('news', 0, 'first', { type: 'Frame' }), expected);
    },
  ),

  mediaCase('writes nothing of an array that has a bad element', async ({ media }) => {
    const loop: Record<string, unknown> = {};
    loop.self = loop;
    const table = [
      [packet(1.5), 'INVALID_ELEMENT'],
      [packet(1, { stream_index: undefined }), 'INVALID_ELEMENT'],
      [packet(1, { size: 999 }), 'INVALID_ELEMENT'],
      [packet(1, { data: 'text' as never }), 'INVALID_ELEMENT'],
      [packet(1, { mine: new Map() }), 'INVALID_ELEMENT'],
      [null as never, 'INVALID_ELEMENT'],
      [packet(1, { loop }), 'LIMIT_EXCEEDED'],
      [packet(1, { side_data: Buffer.alloc(2 ** 20) }), 'LIMIT_EXCEEDED'],
      [packet(1, { stream_index: 7 }), 'STREAM_NOT_FOUND'],
    ] as const;
    for (const [bad, code] of table)
      await assertFails(media.write('news', [...tens(300), bad]), code);
    assert.equal(await media.count('news', 0), 0);
  }),
];

import assert from 'node:assert/strict';
import { createRedisIO, type Format } from '@beamstore/core';
import { assertFails, assertTtl } from '../assertions.js';
import { SHORT_TTL } from '../case.js';
import { bytes, everyByte, times } from '../fixtures.js';
import { audio, format, packet, video } from '../media/fixtures.js';
import { redisioCase } from './fixtures.js';

export const contentCases = [
  redisioCase('lists ten names from the first, unless told otherwise', async ({ io }) => {
    const names = times(12, (nth) => `clip ${nth + 10}`);
    await Promise.all(names.map((name) => io.storeFormat(format(name))));
    assert.deepEqual(await io.listContent(), names.slice(0, 10));
    assert.deepEqual(await io.listContent(11), ['clip 21', 'news']);
    assert.deepEqual(await io.listContent(2, 1), ['clip 12']);
  }),

  redisioCase('takes an empty url for none', async ({ io }) => {
    const format = { url: '', streams: [] };
    await io.storeFormat(format);
    assert.match(format.url, /^urn:uuid:/);
  }),

  redisioCase('stores a format under its url, or under a new UUID that it sets', async ({ io }) => {
    const nameless: Format = { streams: [video] };
    assert.deepEqual(await io.storeFormat(nameless), ['OK', 'OK']);
    assert.match(String(nameless.url), /^urn:uuid:[\da-f]{8}-[\da-f]{4}-4/);
    assert.deepEqual(await io.retrieveFormat(String(nameless.url)), {
      ...nameless,
      streams: [{ ...video, index: 0 }],
    });
    await assertFails(io.retrieveFormat('absent'), 'ITEM_NOT_FOUND');
  }),

  redisioCase('overwrites a format by default, and not when told so', async ({ io }) => {
    await assertFails(io.storeFormat(format('news', []), false), 'ITEM_EXISTS');
    assert.equal((await io.retrieveFormat('news')).streams.length, 2);
    assert.deepEqual(await io.storeFormat(format('news', [])), ['OK', 'OK']);
    assert.equal((await io.retrieveFormat('news')).streams.length, 0);
  }),

  redisioCase('retrieves a stream by index, kind or default', async ({ io }) => {
    const others = ['subtitle', 'data', 'attachment'].map((codec_type) => ({
      codecpar: { codec_type },
    }));
    await io.storeFormat(format('all', [audio(), video, audio(), ...others]));
    const refs = [
      1,
      'stream_1',
      'video',
      'default',
      'audio',
      'audio_0',
      'audio_1',
      'subtitle',
      'data',
      'attachment',
    ];
    const found = await Promise.all(refs.map((ref) => io.retrieveStream('all', ref)));
    assert.deepEqual(
      found.map(({ index }) => index),
      [1, 1, 1, 1, 0, 0, 2, 3, 4, 5],
    );
    await assertFails(io.retrieveStream('all', 6), 'STREAM_NOT_FOUND');
  }),

  redisioCase(
    'keeps a blob for a while under a random key, and reads nothing else',
    async ({ io, ioWith, mediaPrefix, storedKeys, pass }) => {
      const [key, brief] = await Promise.all([
        io.storeBlob(everyByte()),
        ioWith({ ephemeralTTL: SHORT_TTL }).storeBlob(everyByte()),
      ]);
      assert.match(key, /:blob:[\da-f]{32}$/);
      await pass(SHORT_TTL);
      assert.deepEqual(await io.retrieveBlob(key), everyByte());
      for (const other of [brief, `${mediaPrefix}:blob:catalogue`, ...(await storedKeys())]) {
        await assertFails(io.retrieveBlob(other), 'BLOB_NOT_FOUND');
      }
    },
  ),

  redisioCase(
    'lets packet payloads live 120 s, and frame payloads and blobs 10 s',
    async ({ io, adapter, storedKeys }) => {
      await io.storePacket('news', packet(0));
      await io.storeFrame('news', { pts: 0, data: [bytes('y')] }, 0);
      await io.storeBlob(bytes('b'));
      const keys = await storedKeys();
      const ttlOf = (pattern: RegExp) => adapter.ttl(String(keys.find((key) => pattern.test(key))));
      assertTtl(await ttlOf(/:p0:\d+$/), 120_000);
      assertTtl(await ttlOf(/:f0:\d+$/), 10_000);
      assertTtl(await ttlOf(/:blob$/), 10_000);
    },
  ),

  redisioCase('sees what another has done, with or without resetCaches', async ({ io, media }) => {
    for (const [pts, reset] of [() => {}, io.resetCaches].entries()) {
      await io.storePacket('news', packet(pts));
      await media.delete('news');
      await media.putFormat({ url: 'news', streams: [{}] });
      reset();
      await assertFails(io.retrievePacket('news', 0, pts), 'ELEMENT_NOT_FOUND');
      assert.deepEqual(await io.storePacket('news', packet(pts)), ['OK-crt', 'OK-crt']);
    }
  }),

  redisioCase('passes what it retrieves through revive', async ({ adapter, mediaPrefix }) => {
    const io = createRedisIO<Record<'Format' | 'Stream' | 'Packet' | 'Frame', string>>({
      driver: adapter,
      prefix: mediaPrefix,
      revive: (_, kind) => kind,
    });
    await io.storePacket('news', packet(0));
    await io.storeFrame('news', { pts: 0 }, 0);
    const found = [
      io.retrieveFormat('news'),
      io.retrieveStream('news', 0),
      io.retrievePacket('news', 0, 0),
      io.retrieveFrameMetadata('news', 0, 0),
      io.retrieveMedia('news', 0, 0),
    ];
    assert.deepEqual(await Promise.all(found), [
      'Format',
      'Stream',
      'Packet',
      'Frame',
      ['Packet', 'Frame'],
    ]);
  }),

  redisioCase(
    'finishes calls in flight on close, and closes the driver',
    async ({ io, adapter }) => {
      const storing = io.storePacket('news', packet(0));
      await Promise.all([io.close(), io.close()]);
      assert.deepEqual(await storing, ['OK-crt', 'OK-crt']);
      await assertFails(io.listContent(), 'CLOSED');
      await assertFails(adapter.get('any'), 'CLOSED');
    },
  ),

  redisioCase('gives up on a call that outlasts closeTimeout', async ({ ioWith }) => {
    const io = ioWith({ closeTimeout: 20, resolvePayload: () => new Promise(() => {}) });
    await io.storePacket('news', packet(0, { data: null }));
    const stuck = assertFails(io.retrievePacket('news', 0, 0), 'CLOSED');
    await io.close();
    await stuck;
  }),
];

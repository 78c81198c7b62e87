import assert from 'node:assert/strict';
import { MediaStore } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { everyByte, times } from '../fixtures.js';
import {
  audio,
  collect,
  format,
  intercepted,
  mediaCase,
  packet,
  ptsOf,
  tens,
  video,
} from './fixtures.js';

const cover = { ...video, disposition: { ATTACHED_PIC: true } };

export const itemCases = [
  mediaCase('gives a format back with the fields that it does not know', async ({ media }) => {
    const given = {
      url: 'clip',
      duration: 2n ** 60n,
      made: new Date(5),
      metadata: { title: 'Ünï 🎬', constructor: 'a tag', toJSON: 'another' },
      streams: [{ ...video, index: 0, side_data: [{ matrix: everyByte() }], gamma: 2.2, id: null }],
    };
    assert.equal(await media.putFormat(given), 'clip');
    assert.deepEqual(await media.getFormat('clip'), given);
  }),

  mediaCase('names a format that has no url, and leaves the object alone', async ({ media }) => {
    const name = await media.putFormat(Object.freeze({ streams: [] }));
    assert.match(name, /^urn:uuid:[\da-f-]{36}$/);
    assert.equal((await media.getFormat(name)).url, name);
  }),

  mediaCase('keeps apart names that look like keys, patterns or each other', async ({ media }) => {
    const long = 'x'.repeat(8000);
    const names = [
      'a:b',
      'a%3Ab',
      '{a}',
      'a}{',
      '*',
      'a\0',
      'a\n',
      'é',
      'e\u0301',
      `${long}1`,
      `${long}2`,
    ];
    for (const [pts, name] of names.entries()) {
      await media.putFormat(format(name));
      await media.write(name, packet(pts));
    }
    await media.delete('*');
    const kept = names.filter((name) => name !== '*');
    assert.deepEqual((await media.list()).sort(), [...kept, 'news'].sort());
    for (const name of kept)
      assert.deepEqual(await ptsOf(media.read(name, 0)), [names.indexOf(name)]);
  }),

  mediaCase('lists names in order, a page at a time', async ({ media }) => {
    await Promise.all(['d', 'b', 'a', 'c'].map((name) => media.putFormat(format(name))));
    assert.deepEqual(await media.list(), ['a', 'b', 'c', 'd', 'news']);
    assert.deepEqual(await media.list({ offset: 1, limit: 2 }), ['b', 'c']);
    await media.delete('b');
    assert.deepEqual(await media.list({ after: 'b', limit: 2 }), ['c', 'd']);
    assert.deepEqual(await media.list({ after: 'news' }), []);
  }),

  mediaCase(
    'shares nothing with a store of another prefix',
    async ({ media, elsewhere, mediaPrefix }) => {
      const nested = await elsewhere({ prefix: `${mediaPrefix}:{catalogue}` });
      assert.deepEqual(await nested.list(), []);
      await nested.putFormat(format('news'));
      await nested.delete('news');
      assert.equal(await media.has('news'), true);
    },
  ),

  mediaCase('replaces a format and keeps the elements, unless told not to', async ({ media }) => {
    await media.write('news', tens(2));
    await assertFails(media.putFormat(format('news', []), { overwrite: false }), 'ITEM_EXISTS');
    await media.putFormat({ ...format('news'), title: 'later' });
    assert.equal((await media.getFormat('news')).title, 'later');
    assert.equal(await media.count('news', 'video'), 2);
  }),

  mediaCase(
    'lets one of several racing makers have a name',
    async ({ media, elsewhere, storedKeys }) => {
      const stores = await Promise.all(times(6, () => elsewhere()));
      const outcomes = await Promise.all(
        stores.map((store) =>
          store.putFormat(format('race'), { overwrite: false }).catch(({ code }) => code),
        ),
      );
      assert.deepEqual(outcomes.sort(), [...times(5, () => 'ITEM_EXISTS'), 'race']);
      await Promise.all([media.delete('race'), media.delete('news')]);
      assert.deepEqual(await storedKeys(), []);
    },
  ),

  mediaCase('finds streams by index, stream_N, kind and default', async ({ media }) => {
    await media.putFormat(
      format('song', [cover, audio(), audio(), { codecpar: { codec_type: 'subtitle' } }]),
    );
    const refs = [
      2,
      '2',
      'stream_2',
      'video',
      'audio',
      'audio_0',
      'audio_1',
      'subtitle',
      'default',
    ];
    const found = await Promise.all(
      refs.map(async (ref) => (await media.getStream('song', ref)).index),
    );
    assert.deepEqual(found, [2, 2, 2, 0, 1, 1, 2, 3, 1]);
    await media.putFormat(format('film', [audio(), cover, video, video]));
    assert.equal((await media.getStream('film', 'default')).index, 2);
    for (const ref of [4, -1, 0.5, 'data', 'stream_4', 'stream', '', 'length']) {
      await assertFails(media.getStream('song', ref), 'STREAM_NOT_FOUND');
    }
    await assert.rejects(media.getStream('song', 'audio_2'), {
      message:
        'STREAM_NOT_FOUND: "song" has no stream "audio_2". It has video, audio_0, audio_1 and subtitle.',
    });
  }),

  mediaCase('follows a format that another process has replaced', async ({ media, elsewhere }) => {
    await media.write('news', packet(1), { stream: 'audio' });
    assert.deepEqual(await ptsOf(media.read('news', 'audio')), [1]);
    const other = await elsewhere();
    await other.putFormat(format('news', [audio(), video]));
    await media.write('news', packet(2), { stream: 'audio' });
    await other.putFormat(format('news', [audio(), video, audio()]));
    await media.write('news', packet(3, { stream_index: 2 }));
    assert.deepEqual(await ptsOf(media.read('news', 'audio')), [2]);
    assert.deepEqual(await ptsOf(media.read('news', 'default')), [1]);
    assert.deepEqual(await ptsOf(media.read('news', 'audio_1')), [3]);
  }),

  mediaCase('leaves no key behind a deleted item', async ({ media, storedKeys }) => {
    await media.write('news', tens(700));
    await media.write('news', [...tens(3), packet(0, { stream_index: 1 })], { ttl: '1h' });
    await media.write('news', {
      type: 'Frame',
      stream_index: 0,
      pts: 0,
      data: times(3, everyByte),
    });
    await media.putPayload('news', 0, { pts: 0 }, everyByte(), { type: 'Frame', plane: 1 });
    await media.putFormat(format('news', [video]));
    assert.equal(await media.delete('news'), true);
    assert.deepEqual(await storedKeys(), []);
    assert.equal(await media.delete('news'), false);
    await assertFails(media.getFormat('news'), 'ITEM_NOT_FOUND');
    await assertFails(media.write('news', packet(0)), 'ITEM_NOT_FOUND');
    await assertFails(collect(media.read('news', 0)), 'ITEM_NOT_FOUND');
  }),

  mediaCase(
    'leaves no key behind an item deleted under its writer',
    async ({ media, elsewhere, storedKeys, until }) => {
      const writer = await elsewhere();
      const writing = (async () => {
        for (let pts = 0; pts < 100_000; pts++) {
          await writer.write('news', packet(pts));
          await new Promise(setImmediate);
        }
      })().catch(({ code }) => code);
      await until('some packets', async () => (await media.count('news', 0)) > 5);
      await media.delete('news');
      assert.match(await writing, /^ITEM_(NOT_FOUND|GONE)$/);
      assert.deepEqual(await storedKeys(), []);
    },
  ),

  mediaCase(
    'finishes a delete that broke off, at whichever commit',
    async ({ adapter, media, mediaPrefix, storedKeys }) => {
      for (let allowed = 1, finished = false; !finished; allowed++) {
        await media.putFormat(format('news'));
        await media.write('news', tens(300));
        let left = allowed;
        const driver = intercepted(adapter, 'commit', () => assert.ok(left-- > 0));
        finished = await new MediaStore({ driver, prefix: mediaPrefix })
          .delete('news')
          .catch(() => false);
        assert.equal(await media.delete('news'), false);
        assert.deepEqual(await storedKeys(), []);
      }
    },
  ),

  mediaCase(
    'tells a reader that its item has gone, rather than ending early',
    async ({ media }) => {
      await media.write('news', tens(2000));
      const reading = media.read('news', 0, { bufferBytes: 100 });
      await reading.next();
      await media.delete('news');
      await assertFails(collect(reading), 'ITEM_GONE');
    },
  ),

  mediaCase(
    'marks the store with its format, and refuses a newer one',
    async ({ adapter, media, mediaPrefix, elsewhere }) => {
      const marker = `${mediaPrefix}:{catalogue}:version`;
      assert.equal(String(await adapter.get(marker)), '1');
      await adapter.set(marker, Buffer.from('2'));
      await assertFails(media.list(), 'NEWER_FORMAT');
      await assertFails(media.getFormat('news'), 'NEWER_FORMAT');
      await assertFails(media.putFormat(format('more')), 'NEWER_FORMAT');
      await assertFails(media.delete('news'), 'NEWER_FORMAT');
      await assertFails((await elsewhere()).write('news', packet(0)), 'NEWER_FORMAT');
    },
  ),
];

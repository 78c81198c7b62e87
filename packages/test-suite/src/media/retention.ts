import assert from 'node:assert/strict';
import { assertFails } from '../assertions.js';
import { times } from '../fixtures.js';
import { collect, format, mediaCase, packet, pictures, ptsOf, sizeOf, tens } from './fixtures.js';

export const retentionCases = [
  mediaCase(
    'keeps the shortest window that starts on a keyframe, after every write',
    async ({ media }) => {
      for (let pts = 0; pts < 600; pts += 10) {
        await media.write('news', packet(pts, { flags: { KEY: pts % 70 === 0 } }), { keep: '1s' });
        const first = await media.find('news', 0, 'first');
        assert.deepEqual([pts, first?.pts], [pts, Math.max(0, Math.floor((pts - 100) / 70) * 70)]);
      }
    },
  ),

  mediaCase('stays the same size over ten windows', async ({ adapter, media, storedKeys }) => {
    const sizes: number[] = [];
    const keyCounts = new Set<number>();
    for (let window = 0; window < 11; window++) {
      const source = times(300, (nth) =>
        packet(100_000 + window * 300 + nth, {
          flags: { KEY: nth % 50 === 0 },
          data: Buffer.alloc(20),
        }),
      );
      await media.write('news', source.values(), { keep: '3s' });
      if (window === 0) continue;
      const keys = await storedKeys();
      keyCounts.add(keys.length);
      sizes.push(await sizeOf(adapter, keys));
    }
    assert.equal(await media.count('news', 0), 350);
    assert.equal(keyCounts.size, 1);
    assert.ok(Math.max(...sizes) < Math.min(...sizes) * 1.05, `The sizes were ${sizes}.`);
  }),

  mediaCase('trims to the keyframe that a time needs, or to nothing', async ({ media }) => {
    await media.write('news', pictures([0, 1, 2, 3, 20, 21, 22], [0, 2, 20]));
    assert.equal(await media.trim('news', 0, { pts: 3 }), 2);
    assert.equal(await media.trim('news', 0, { pts: 10 }), 2);
    assert.deepEqual(await ptsOf(media.read('news', 0)), [20, 21, 22]);
    assert.equal(await media.trim('news', 0, { pts: 30 }), 3);
    assert.equal(await media.trim('news', 0, { pts: 30 }), 0);
  }),

  mediaCase('trims leading pictures with the GOP that they need', async ({ media }) => {
    await media.write('news', pictures([0, 3, 1, 2, 6, 4, 5, 9, 7, 8], [0, 6]), { keep: 20 });
    assert.deepEqual(await ptsOf(media.read('news', 0)), [6, 9, 7, 8]);
  }),

  ...[true, false].map((payload) =>
    mediaCase(
      `fails a read ${payload ? 'of payloads' : 'of metadata'} that retention overtakes`,
      async ({ media }) => {
        // More than a read holds ahead of its consumer.
        const count = payload ? 50 : 1500;
        await media.write('news', tens(count));
        const options = { payload, bufferBytes: 0, order: 'presentation' } as const;
        const reading = media.read('news', 0, options);
        await reading.next();
        await media.write('news', packet(count * 10), { keep: '0.5s' });
        await assertFails(collect(reading), 'FELL_BEHIND');
      },
    ),
  ),

  mediaCase('reads on past what is deleted, or is trimmed behind it', async ({ media }) => {
    await media.write('news', tens(100));
    const reading = media.read('news', 0, { bufferBytes: 0 });
    for (let nth = 0; nth < 20; nth++) await reading.next();
    await media.write('news', packet(990), { keep: '8.5s' });
    await media.deleteRange('news', 0, { from: { pts: 300 }, to: { pts: 980 } });
    assert.deepEqual(await ptsOf(reading), [...times(10, (nth) => 200 + nth * 10), 990]);
  }),

  mediaCase(
    'fails a follower that retention overtakes while its first payload is made',
    async ({ media, elsewhere }) => {
      await media.write('news', [packet(0, { data: null, size: 1 }), ...tens(10).slice(1)]);
      const reader = await elsewhere({
        async resolvePayload() {
          await media.write('news', packet(100), { keep: '0.2s' });
          await media.end('news');
          return Buffer.of(0);
        },
      });
      await assertFails(collect(reader.follow('news', 0, { bufferBytes: 0 })), 'FELL_BEHIND');
    },
  ),

  mediaCase('trims frames by time alone, and needs a time base', async ({ media }) => {
    const frames = times(30, (nth) => ({ stream_index: 0, pts: nth * 10, data: [Buffer.of(nth)] }));
    await media.write('news', frames, { keep: '0.2s' });
    assert.deepEqual(await ptsOf(media.read('news', 0)), [270, 280, 290]);
    await media.putFormat(format('bare', [{}]));
    await assertFails(media.write('bare', packet(0), { keep: '1s' }), 'INVALID_FORMAT');
    assert.equal(await media.count('bare', 0), 0);
  }),

  mediaCase(
    'deletes a range with its payloads and its place in the log',
    async ({ media, storedKeys }) => {
      await media.write('news', packet(0));
      await media.deleteRange('news', 0, {});
      const bare = await storedKeys();
      await media.write('news', tens(700));
      assert.equal(
        await media.deleteRange('news', 0, { from: { pts: 10 }, to: { seconds: 69.7 } }),
        697,
      );
      assert.deepEqual(await ptsOf(media.read('news', 0)), [0, 6980, 6990]);
      assert.deepEqual(await media.write('news', packet(10)), { created: 1, replaced: 0 });
      assert.equal(await media.deleteRange('news', 0, {}), 4);
      assert.deepEqual(await storedKeys(), bare);
    },
  ),
];

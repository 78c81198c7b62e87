import assert from 'node:assert/strict';
import {
  BeamstoreError,
  type IDriver,
  MediaStore,
  type StoredElement,
  type Subscriber,
} from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { bytes, times } from '../fixtures.js';
import {
  collect,
  format,
  intercepted,
  mediaCase,
  packet,
  pictures,
  ptsOf,
  tens,
} from './fixtures.js';

/** Decode order for `count` groups of four pictures, two of them B-pictures. */
const withBPictures = (count: number) =>
  times(count, (nth) => [0, 3, 1, 2].map((pts) => nth * 4 + pts)).flat();
const groups = (count: number) =>
  pictures(
    withBPictures(count),
    times(count, (nth) => nth * 4),
  );

/** Consumes in the background. `done` settles as the source does. */
function watch(source: AsyncIterable<StoredElement>) {
  const seen: unknown[] = [];
  const done = (async () => {
    for await (const { pts } of source) seen.push(pts);
  })();
  done.catch(() => {});
  return { seen, done };
}

export const followingCases = [
  mediaCase(
    'follows a writer with no gap and no repeat, B-pictures included',
    async ({ media, elsewhere, until }) => {
      const writer = await elsewhere();
      const all = groups(150);
      await writer.write('news', all.slice(0, 300));
      const { seen, done } = watch(media.follow('news', 'video'));
      for (const [nth, one] of all.slice(300, 340).entries()) {
        await writer.write('news', [one, ...all.slice(nth, nth + 1)]);
        if (nth % 3 === 0) await until('the follower to catch up', () => seen.length === 301 + nth);
      }
      await writer.write('news', [...all.slice(340), packet(-50)]);
      await writer.end('news', 'video');
      await done;
      assert.deepEqual(seen, [...withBPictures(150), -50]);
    },
  ),

  mediaCase(
    'follows from a point, a keyframe, the latest or the future',
    async ({ media, until }) => {
      const all = groups(3);
      await media.write('news', all.slice(0, 6));
      const followers = [
        watch(media.follow('news', 0, { from: { pts: 2 } })),
        watch(media.follow('news', 0, { from: 'latest' })),
        watch(media.follow('news', 0, { from: 'latest', decodable: true })),
        watch(media.follow('news', 0, { from: { pts: 10 } })),
        watch(media.follow('news', 0, { from: { pts: 10 }, decodable: true })),
      ];
      await until('the followers to start', () =>
        followers.slice(0, 3).every(({ seen }) => seen.length > 0),
      );
      await media.write('news', all.slice(6));
      await media.end('news');
      await Promise.all(followers.map(({ done }) => done));
      assert.deepEqual(
        followers.map(({ seen }) => seen.join(' ')),
        ['3 2 4 7 5 6 8 11 9 10', '7 5 6 8 11 9 10', '4 7 5 6 8 11 9 10', '11 10', '8 11 9 10'],
      );
    },
  ),

  mediaCase('waits on an empty stream, for frames as well', async ({ media }) => {
    const following = collect(media.follow('news', 0));
    await media.write('news', { type: 'Frame', stream_index: 0, pts: 1, data: [bytes('y')] });
    await media.end('news');
    assert.deepEqual(
      (await following).map(({ data }) => data),
      [[bytes('y')]],
    );
    assert.deepEqual(await ptsOf(media.follow('news', 'audio')), []);
  }),

  mediaCase(
    'follows a published draft to its end, and a reopened stream further',
    async ({ media, until }) => {
      const draft = await media.draft(format('file'));
      await draft.write(tens(2));
      await draft.publish();
      assert.deepEqual(await ptsOf(media.follow('file', 0)), [0, 10]);
      assert.deepEqual(await media.status('file', 0), { type: 'Packet', count: 2, ended: true });
      await media.write('file', packet(20));
      assert.deepEqual(await media.status('file', 0), { type: 'Packet', count: 3, ended: false });
      const { seen, done } = watch(media.follow('file', 0));
      await until('three packets', () => seen.length === 3);
      await media.write('file', packet(30));
      await media.end('file');
      await done;
      assert.deepEqual(seen, [0, 10, 20, 30]);
    },
  ),

  mediaCase(
    'is woken by a message, and by a gap in which messages were lost',
    async ({ adapter, media, mediaPrefix, until }) => {
      let follower: Subscriber | undefined;
      let reads = 0;
      let offline = false;
      const flaky = intercepted(adapter, 'entry', () => {
        reads++;
        if (offline) throw new BeamstoreError('UNAVAILABLE', 'The test has cut the line.');
      });
      const subscribe: IDriver['subscribe'] = (channel, subscriber) => {
        follower = subscriber;
        return adapter.subscribe(channel, {
          onMessage: (message) => offline || subscriber.onMessage(message),
        });
      };
      const driver = new Proxy(flaky, {
        get: (target, name) => (name === 'subscribe' ? subscribe : Reflect.get(target, name)),
      });
      await media.write('news', packet(0));
      const { seen, done } = watch(
        new MediaStore({ driver, prefix: mediaPrefix }).follow('news', 0),
      );
      await until('the first packet', () => seen.length === 1);

      offline = true;
      await media.write('news', [packet(3), packet(1)]);
      const before = reads;
      follower?.onGap?.();
      await until('a read to fail', () => reads > before);
      offline = false;
      await media.write('news', packet(2));
      await media.end('news');
      await done;
      assert.deepEqual(seen, [0, 3, 1, 2]);
    },
    ['channels'],
  ),

  mediaCase(
    'stops following on a signal, or when the item is deleted',
    async ({ media, until }) => {
      await media.write('news', packet(0));
      const controller = new AbortController();
      const followers = [
        watch(media.follow('news', 0, { signal: controller.signal })),
        watch(media.follow('news', 0)),
      ] as const;
      await until('both to start', () => followers.every(({ seen }) => seen.length === 1));
      controller.abort();
      await assertFails(followers[0].done, 'ABORTED');
      await media.delete('news');
      await assertFails(followers[1].done, 'ITEM_GONE');
    },
  ),

  mediaCase(
    'passes over what was deleted, but reports what retention took first',
    async ({ media }) => {
      await media.write('news', tens(200));
      await media.deleteRange('news', 0, { from: { pts: 10 }, to: { pts: 1490 } });
      const following = media.follow('news', 0, { bufferBytes: 0 });
      assert.equal((await following.next()).value?.pts, 0);
      assert.equal((await following.next()).value?.pts, 1500);
      await media.write('news', packet(9000), { keep: '1s' });
      await assertFails(collect(following), 'FELL_BEHIND');
      await media.end('news');
      assert.deepEqual(await ptsOf(media.follow('news', 0)), [1990, 9000]);
    },
  ),
];

import assert from 'node:assert/strict';
import { assertFails } from '../assertions.js';
import { audio, format, mediaCase, packet, ptsOf, tens, video } from './fixtures.js';

export const draftCases = [
  mediaCase('shows a draft only once it is published', async ({ media }) => {
    const draft = await media.draft(format('late'));
    await draft.write(tens(3));
    assert.deepEqual(await media.list(), ['news']);
    await assertFails(media.getFormat('late'), 'ITEM_NOT_FOUND');
    await draft.publish({ ...format('ignored'), duration: 30 });
    await draft.discard();
    assert.equal((await media.getFormat('late')).duration, 30);
    assert.deepEqual(await ptsOf(media.read('late', 0)), [0, 10, 20]);
    await assertFails(draft.write(packet(30)), 'CLOSED');
  }),

  mediaCase('ends all streams of the format it is published with, or none', async ({ media }) => {
    const ended = (name: string) =>
      Promise.all([0, 1].map(async (stream) => (await media.status(name, stream)).ended));
    const whole = await media.draft(format('whole', [video]));
    await whole.publish(format('whole', [video, audio()]));
    assert.deepEqual(await ended('whole'), [true, true]);
    const growing = await media.draft(format('growing'));
    await growing.publish(undefined, { end: false });
    assert.deepEqual(await ended('growing'), [false, false]);
  }),

  mediaCase(
    'replaces an item in one step, and only when told to',
    async ({ media, storedKeys }) => {
      await media.write('news', tens(2));
      await assertFails(media.draft(format('news')), 'ITEM_EXISTS');
      const draft = await media.draft(format('news'), { overwrite: true });
      await draft.write(packet(7));
      assert.deepEqual(await ptsOf(media.read('news', 0)), [0, 10]);
      await draft.publish();
      await media.write('news', packet(8));
      assert.deepEqual(await ptsOf(media.read('news', 0)), [7, 8]);
      await media.delete('news');
      assert.deepEqual(await storedKeys(), []);
    },
  ),

  mediaCase(
    'leaves the store as it was when a draft is discarded',
    async ({ media, storedKeys }) => {
      await media.write('news', tens(2));
      const before = await storedKeys();
      const draft = await media.draft(format('news'), { overwrite: true });
      await draft.write(tens(600));
      await draft[Symbol.asyncDispose]();
      assert.deepEqual(await storedKeys(), before);
      await assertFails(draft.publish(), 'CLOSED');
    },
  ),

  mediaCase(
    'does not publish over an item made meanwhile, or after a failed write',
    async ({ media }) => {
      const late = await media.draft(format('late'));
      await media.putFormat(format('late'));
      await assertFails(late.publish(), 'ITEM_EXISTS');
      const broken = await media.draft(format('broken'));
      await assertFails(broken.write(packet(0.5)), 'INVALID_ELEMENT');
      await assertFails(broken.publish(), 'INVALID_ELEMENT');
      await Promise.all([late.discard(), broken.discard()]);
      assert.deepEqual(await media.list(), ['late', 'news']);
    },
  ),

  mediaCase(
    'sweeps a draft whose lease has lapsed, and spares one in hand',
    async ({ adapter, media, storedKeys }) => {
      const dead = await media.draft(format('dead'));
      await dead.write(tens(5));
      await adapter.deleteMany((await storedKeys()).filter((key) => key.includes(':lease:')));
      const alive = await media.draft(format('alive'));
      await alive.write(tens(2));
      await media.delete('news');
      await alive.publish();
      assert.equal(await media.count('alive', 0), 2);
      await assertFails(dead.write(packet(99)), 'ITEM_GONE');
      await assertFails(dead.publish(), 'ITEM_GONE');
      await media.delete('alive');
      assert.deepEqual(await storedKeys(), []);
      await dead.discard();
    },
  ),
];

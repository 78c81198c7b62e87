import assert from 'node:assert/strict';
import { BeamstoreError, type Commit, type Write } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { times } from '../fixtures.js';
import { type ArchiveContext, archiveCase, halfSeconds, TestArchive } from './archive-fixtures.js';
import { collect, format, intercepted, packet } from './fixtures.js';

const writesTo = ({ writes }: Commit, ending: string) =>
  writes.some((write) => 'key' in write && write.key.endsWith(ending));

/** Gives a function that puts the store back as it is now. */
async function snapshot({ adapter, storedKeys }: ArchiveContext) {
  const saved: Write[][] = [];
  for (const key of await storedKeys()) {
    // A lease would come back without its TTL.
    if (/:(sealing|turn)$/.test(key)) continue;
    const value = await adapter.get(key);
    const entries = value ? [] : await adapter.range(key);
    saved.push(
      value
        ? [{ type: 'set', key, value }]
        : entries.map((each) => ({ type: 'put', key, ...each })),
    );
  }
  return async () => {
    await adapter.deleteMany(await storedKeys());
    for (const writes of saved) await adapter.commit({ writes });
  };
}

export const archiveFaultCases = [
  ...[0, 7, 400].map((more) =>
    archiveCase(`restores what a snapshot lacks, after ${more} more packets`, async (context) => {
      const { media, plain, archive } = context;
      await plain.write('news', halfSeconds(30));
      await media.archive('news');
      await plain.write('news', halfSeconds(30, 30));
      const goBack = await snapshot(context);
      await plain.write('news', halfSeconds(301, 60));
      await media.archive('news');
      await goBack();

      const writer = await context.elsewhere();
      await writer.write('news', halfSeconds(more, 361));
      await writer.end('news');
      const fresh = await context.elsewhere({ archive });
      await fresh.archive('news');
      assert.match(String((await fresh.verify({ repair: true })).problems[0]?.message), /orphaned/);
      const found = await collect(fresh.read('news', 0, { order: 'presentation' }));
      const payloads = found.map(({ data }) => String(data));
      assert.deepEqual(
        payloads,
        halfSeconds(361 + more).map(({ data }) => String(data)),
      );
      assert.equal((await collect(fresh.follow('news', 0))).length, 361 + more);
      assert.deepEqual((await fresh.verify()).problems, []);
    }),
  ),

  archiveCase('does not restore a deleted packet from an old object', async (context) => {
    const { media, plain, archive } = context;
    await plain.write('news', halfSeconds(30));
    await media.archive('news');
    const old = [...archive.values];
    await media.deleteRange('news', 0, { from: { pts: 100 }, to: { pts: 200 } });
    for (const [key, value] of old) archive.values.set(key, value);
    await media.verify({ repair: true });
    assert.deepEqual([await media.count('news', 0), archive.holds('packet 150')], [27, false]);
  }),

  archiveCase('does not call an orphan mended that it could not delete', async (context) => {
    const { media, plain, archive, adapter } = context;
    await plain.write('news', halfSeconds(10));
    let hasExited = false;
    const driver = intercepted(adapter, 'commit', ({ writes }) => {
      if (hasExited && writes[0]?.type === 'set')
        throw new BeamstoreError('CLOSED', 'Its process has ended.');
    });
    await (await context.elsewhere({ driver, archive })).archive('news');
    hasExited = true;
    await context.until('its last pass is over', async () =>
      (await context.storedKeys()).every((key) => !key.endsWith(':sealing')),
    );
    await plain.deleteRange('news', 0, {});
    const refusal = new BeamstoreError('AUTH_FAILED', 'It may not delete.');
    archive.deleteMany = () => Promise.reject(refusal);
    await assertFails(media.verify({ repair: true }), 'AUTH_FAILED');
    Reflect.deleteProperty(archive, 'deleteMany');
    assert.equal((await media.verify({ repair: true })).problems[0]?.kind, 'leftover');
    assert.deepEqual(archive.objects, []);
  }),

  archiveCase('does not write a segment twice when its reply is lost', async (context) => {
    const { adapter, archive } = context;
    const driver = intercepted(adapter, 'commit', async (commit) => {
      if (!writesTo(commit, ':segments')) return;
      await adapter.commit(commit);
      throw new BeamstoreError('OUTCOME_UNKNOWN', 'The reply was lost.');
    });
    const draft = await (await context.elsewhere({ driver, archive })).draft(format('copy'));
    const untimed = times(3, (nth) => ({ stream_index: 0, data: Buffer.of(nth) }));
    await assertFails(draft.write(untimed.values()), 'OUTCOME_UNKNOWN');
    await draft.discard();
    assert.deepEqual(archive.objects, []);
  }),

  archiveCase('uploads nothing to an archive that another has just replaced', async (context) => {
    const { media, plain, adapter } = context;
    await plain.write('news', halfSeconds(10));
    let overtaking: Promise<unknown> | undefined;
    const driver = intercepted(adapter, 'commit', async (commit) => {
      if (!writesTo(commit, ':sealing') || overtaking) return;
      overtaking = media.archive('news').then(() => plain.write('news', packet(900)));
      await overtaking;
    });
    const other = new TestArchive('test:other');
    const late = await context.elsewhere({ driver, archive: other });
    await assertFails(late.archive('news'), 'WRONG_ARCHIVE');
    assert.deepEqual(other.objects, []);
    assert.equal((await collect(media.read('news', 0))).length, 11);
  }),

  archiveCase('follows the remembered archive to its new place', async (context) => {
    const { media, plain, archive } = context;
    const moved = new TestArchive('test:moved');
    const running = await context.elsewhere({
      archive: (location) => (location === moved.location ? moved : archive),
    });
    await media.archive('news');
    await plain.write('news', packet(0));
    await running.archive('news');
    for (const [key, value] of archive.values) moved.values.set(key, value);
    await (await context.elsewhere({ archive: moved })).archive('news');

    await plain.write('news', packet(50));
    await running.archive('news');
    assert.deepEqual([archive.objects.length, moved.objects.length], [1, 2]);
  }),

  archiveCase('leaves a deleted item out of the backlog', async ({ media, archive, until }) => {
    const backlogs: number[] = [];
    media.on('backlog', ({ bytes }) => backlogs.push(bytes));
    await media.write('news', halfSeconds(10));
    await media.putFormat(format('other'));
    await media.write('other', packet(0, { data: Buffer.alloc(7) }));
    await media.delete('news');
    archive.isAway = true;
    await media.end('other');
    await until('the backlog is reported', () => backlogs.length > 0);
    assert.equal(backlogs[0], 7);
  }),

  archiveCase('does not restore an item deleted while the archive was away', async (context) => {
    const { media, adapter, archive } = context;
    await media.write('news', halfSeconds(10));
    await media.archive('news');
    const away = new TestArchive();
    away.isAway = true;
    const deleter = await context.elsewhere({ archive: away });
    deleter.on('backlog', () => {});
    await deleter.delete('news');
    await away.close();
    // As a release without segments does when it finishes the delete.
    const keys = await context.storedKeys();
    await adapter.deleteMany(keys.filter((key) => /:(pending|state)$/.test(key)));
    await media.verify({ repair: true });
    assert.deepEqual([await media.list(), archive.objects], [[], []]);
  }),
];

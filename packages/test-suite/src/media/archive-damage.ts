import assert from 'node:assert/strict';
import type { MediaStore } from '@beamstore/core';
import { listed } from '../fixtures.js';
import { type ArchiveContext, archiveCase, halfSeconds, TestArchive } from './archive-fixtures.js';
import { collect, format, intercepted, packet } from './fixtures.js';

const readAll = (media: MediaStore, name = 'news') => collect(media.read(name, 0));

/** Three segments: from 0 s, from 60 s and from 120 s. */
async function seal({ media, plain, archive }: ArchiveContext) {
  await plain.write('news', halfSeconds(300));
  await media.archive('news');
  return { packets: await readAll(media), middle: archive.objects[1] as string };
}

async function problemsOf(media: MediaStore, repair = false): Promise<string[]> {
  const { problems } = await media.verify({ repair });
  return problems.map(
    ({ kind, unrepairable, message }) => `${kind}${unrepairable ? '!' : ''} ${message}`,
  );
}

/** There is one problem. Only `repair` mends it. */
async function assertMends(media: MediaStore, problem: RegExp): Promise<void> {
  for (const repair of [false, true])
    assert.match(String(await problemsOf(media, repair)), problem);
  assert.deepEqual(await problemsOf(media), []);
}

export const archiveDamageCases = [
  archiveCase('names the span of a flipped bit, and reads the rest', async (context) => {
    const { media, archive } = context;
    const { packets, middle } = await seal(context);
    const object = archive.values.get(middle) as Buffer;
    const at = object.indexOf('packet 7000');
    object.writeUInt8(object.readUInt8(at) ^ 1, at);

    const damage = /The media at 70 s \(pts 7000\) in stream 0 of "news" is damaged/;
    await assert.rejects(readAll(media), { code: 'CORRUPT_DATA', message: damage });
    const around = [{ to: { pts: 6950 } }, { from: { pts: 7050 } }];
    const rest = await Promise.all(around.map((range) => collect(media.read('news', 0, range))));
    assert.deepEqual(rest.flat(), packets.toSpliced(140, 1));
    assert.match(String(await problemsOf(media, true)), new RegExp(`^archive! ${damage.source}`));
    assert.deepEqual((await media.verify({ quick: true })).problems, []);

    await media.write('news', packet(7000));
    await media.archive('news');
    assert.deepEqual(await readAll(media), packets);
    assert.deepEqual(await problemsOf(media), []);
  }),

  archiveCase('names the span of a missing object, and reads the rest', async (context) => {
    const { media, archive } = context;
    const { packets, middle } = await seal(context);
    archive.values.delete(middle);
    const missing = /The media from 60 s to 119.5 s .* of "news" is missing/;
    await assert.rejects(media.find('news', 0, { pts: 7000 }), {
      code: 'CORRUPT_DATA',
      message: missing,
    });
    assert.match(String((await media.verify({ quick: true })).problems[0]?.message), missing);
    assert.match(String(await problemsOf(media, true)), new RegExp(`^archive! ${missing.source}`));

    await media.deleteRange('news', 0, { from: { seconds: 60 }, to: { seconds: 119.5 } });
    assert.deepEqual(await readAll(media), packets.toSpliced(120, 120));
    assert.deepEqual(await problemsOf(media), []);
  }),

  archiveCase('does not take one object for another', async (context) => {
    const { media, archive } = context;
    const { middle } = await seal(context);
    archive.values.set(middle, archive.values.get(archive.objects[0] as string) as Buffer);
    await assert.rejects(media.find('news', 0, { pts: 6000 }), { code: 'CORRUPT_DATA' });
  }),

  archiveCase('deletes orphans that nothing needs', async (context) => {
    const { media, archive } = context;
    const { packets, middle } = await seal(context);
    const old = archive.values.get(middle) as Buffer;
    await media.write('news', packet(7000));
    await media.archive('news');
    archive.values.set(middle, old).set(`${middle}-copy`, old);
    await assertMends(media, /^archive The archive has 2 orphaned objects of stream 0 of "news"/);
    assert.deepEqual([archive.objects.length, await readAll(media)], [3, packets]);

    await media.delete('news');
    archive.values.set(middle, old);
    await assertMends(media, /^archive The archive has 1 orphaned object that no item needs/);
    assert.deepEqual([archive.objects, await media.list()], [[], []]);
  }),

  archiveCase('sweeps an object whose segment was never listed', async (context) => {
    const { media, plain, archive, adapter, mediaPrefix } = context;
    await plain.write('news', halfSeconds(10));
    const driver = intercepted(adapter, 'commit', ({ writes }) => {
      if (writes.some((write) => 'key' in write && write.key.endsWith(':segments')))
        throw new Error('Cut.');
    });
    const cut = await context.elsewhere({ driver, archive, prefix: mediaPrefix });
    cut.on('backlog', () => {});
    await assert.rejects(cut.archive('news'), /Cut/);
    await media.archive('news');
    assert.equal((await readAll(media)).length, 10);
    await context.until('one object is left', () => archive.objects.length === 1);
  }),

  ...['p0:segments', 'state'].map((lost) =>
    archiveCase(`makes a lost ${lost} key again`, async (context) => {
      const { media, adapter } = context;
      const { packets } = await seal(context);
      await media.write('news', packet(20_000));
      await adapter.deleteMany((await context.storedKeys()).filter((key) => key.endsWith(lost)));
      const fresh = await context.elsewhere({ archive: context.archive });
      await assertMends(fresh, /^item .*"news"/);
      assert.deepEqual((await readAll(fresh)).slice(0, -1), packets);
      await fresh.write('news', packet(20_050));
      await fresh.end('news');
      assert.equal((await collect(fresh.follow('news', 0))).length, 302);
    }),
  ),

  ...['segmented', 'archive'].map((lost) =>
    archiveCase(`makes the catalogue's lost ${lost} key again`, async (context) => {
      const { media, adapter, archive } = context;
      await seal(context);
      await adapter.deleteMany((await context.storedKeys()).filter((key) => key.endsWith(lost)));
      await assertMends(media, /^catalogue /);
      const mistaken = await context.elsewhere({ archive: new TestArchive('test:other') });
      await assert.rejects(mistaken.archive('news'), { message: new RegExp(archive.location) });
    }),
  ),

  archiveCase('makes a lost store again from its archive', async (context) => {
    const { media, adapter, mediaPrefix } = context;
    const { packets } = await seal(context);
    const stored = await media.getFormat('news');
    await adapter.deleteMany(await listed(adapter.keys(mediaPrefix)));
    const fresh = await context.elsewhere({ archive: context.archive });
    await assertMends(
      fresh,
      /^archive The archive has 3 orphaned objects of "news", which the store has lost/,
    );
    assert.equal((await fresh.status('news', 0)).ended, true);
    assert.deepEqual(await fresh.getFormat('news'), stored);
    assert.deepEqual(await readAll(fresh), packets);
    assert.deepEqual(await collect(fresh.follow('news', 0)), packets);
  }),

  archiveCase('makes a lost index again with all that retention has kept', async (context) => {
    const { media, adapter } = context;
    await seal(context);
    // The last arrival is the earliest in time, so retention takes it.
    await media.write('news', [packet(15_000), packet(-50)], { keep: '140s' });
    const kept = await readAll(media);
    await adapter.deleteMany(
      (await context.storedKeys()).filter((key) => key.endsWith('segments')),
    );
    const fresh = await context.elsewhere({ archive: context.archive });
    await assertMends(fresh, /^item .*"news"/);
    assert.deepEqual((await readAll(fresh)).slice(-kept.length), kept);
  }),

  archiveCase('does not bring back the start of a segment that retention took', async (context) => {
    const { media, adapter } = context;
    await seal(context);
    await media.write('news', packet(15_000), { keep: '140s' });
    const kept = await readAll(media);
    await adapter.deleteMany(
      (await context.storedKeys()).filter((key) => key.endsWith('segments')),
    );
    const fresh = await context.elsewhere({ archive: context.archive });
    await assertMends(fresh, /^item .*"news"/);
    assert.deepEqual(await readAll(fresh), kept);
  }),

  archiveCase('makes one damaged table again, and leaves the others', async (context) => {
    const { plain, adapter, archive } = context;
    const { packets } = await seal(context);
    const key = (await context.storedKeys()).find((key) => key.endsWith(':segments')) as string;
    const tablesBefore = await adapter.range(key);
    // Without the archive, the objects keep what is deleted here.
    for (const pts of [50, 14_000])
      await plain.deleteRange('news', 0, { from: { pts }, to: { pts } });
    const { field } = (await adapter.range(key)).find(({ value }) =>
      tablesBefore.some((old) => old.value.equals(value)),
    ) as { field: Buffer };
    await adapter.commit({ writes: [{ type: 'put', key, field, value: Buffer.of(2, 0xc1) }] });
    const fresh = await context.elsewhere({ archive });
    await assertMends(fresh, /^item .*"news"/);
    assert.deepEqual(await readAll(fresh), packets.toSpliced(280, 1).toSpliced(1, 1));
  }),

  archiveCase('never deletes a damaged object that may be the only copy', async (context) => {
    const { adapter, mediaPrefix, archive } = context;
    const { packets, middle } = await seal(context);
    const sound = archive.values.get(middle) as Buffer;
    await adapter.deleteMany(await listed(adapter.keys(mediaPrefix)));
    const fresh = await context.elsewhere({ archive });
    for (const at of [sound.length - 1, sound.length - 20, 10, 0]) {
      const damaged = Buffer.from(sound);
      damaged.writeUInt8(damaged.readUInt8(at) ^ 1, at);
      archive.values.set(middle, damaged);
      assert.match(String(await problemsOf(fresh, true)), /^archive! The orphaned .* is damaged/);
      assert.deepEqual(await readAll(fresh), packets.toSpliced(120, 120));
    }
    archive.values.set(middle, sound);
    await assertMends(fresh, /^archive The archive has 1 orphaned object/);
    assert.deepEqual(await readAll(fresh), packets);
  }),

  archiveCase('takes up the restoring of a lost store where it broke off', async (context) => {
    const { media, adapter, mediaPrefix, archive } = context;
    await seal(context);
    await media.putFormat(format('other'));
    await media.write('other', packet(0));
    await media.archive('other');
    await adapter.deleteMany(await listed(adapter.keys(mediaPrefix)));
    const driver = intercepted(adapter, 'commit', ({ writes }) => {
      archive.isAway ||= writes.some((write) => 'key' in write && write.key.endsWith(':segments'));
    });
    const cut = await context.elsewhere({ driver, archive });
    await assert.rejects(cut.verify({ repair: true }), { code: 'UNAVAILABLE' });
    archive.isAway = false;
    const fresh = await context.elsewhere({ archive });
    await assertMends(fresh, /"other", which the store has lost/);
    assert.deepEqual([await fresh.count('news', 0), await fresh.count('other', 0)], [300, 1]);
  }),

  archiveCase('leaves the objects of another store alone', async (context) => {
    const { adapter, mediaPrefix, archive } = context;
    await seal(context);
    await adapter.deleteMany(await listed(adapter.keys(mediaPrefix)));
    const second = await context.elsewhere({ archive });
    await second.putFormat(format('other'));
    await second.write('other', packet(0));
    assert.deepEqual(await problemsOf(second, true), []);
    await second.archive('other');
    assert.deepEqual(await problemsOf(second, true), []);
    assert.equal(archive.objects.length, 4);
  }),

  archiveCase('puts back the marker that an archive has lost', async (context) => {
    const { media, archive } = context;
    await seal(context);
    for (const key of archive.values.keys())
      if (!key.includes(':segment:')) archive.values.delete(key);
    await assertMends(media, /^archive The archive has lost the marker/);
  }),
];

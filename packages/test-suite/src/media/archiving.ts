import assert from 'node:assert/strict';
import { createRedisIO, type MediaEvents, type MediaStore } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { LONG_TTL, SHORT_TTL } from '../case.js';
import { archiveCase, halfSeconds, TestArchive } from './archive-fixtures.js';
import { runArchiveModel } from './archive-model.js';
import { collect, format, packet, ptsOf } from './fixtures.js';

const readAll = (media: MediaStore, name = 'news') => collect(media.read(name, 0));

async function whereIs(media: MediaStore, name = 'news') {
  const { driver, archive } = await media.usage(name);
  return { driver: driver.elements, archive: archive.elements, segments: archive.segments };
}

export const archivingCases = [
  archiveCase('moves whole segments by itself, and the rest on request', async (context) => {
    const { media, archive, until } = context;
    const sealed: MediaEvents['sealed'][] = [];
    media.on('sealed', (event) => sealed.push(event));
    await media.write('news', halfSeconds(300));
    const before = await readAll(media);
    await until('two segments are sealed', () => sealed.length === 2);
    assert.deepEqual(await whereIs(media), { driver: 60, archive: 240, segments: 2 });
    assert.deepEqual(await readAll(media), before);

    const bytes = before.slice(240).reduce((sum, { size }) => sum + Number(size), 0);
    assert.deepEqual(await media.archive('news'), { segments: 1, elements: 60, bytes });
    assert.deepEqual(await readAll(media), before);
    assert.equal(archive.objects.length, 3);
    const keys = await context.storedKeys();
    assert.deepEqual(
      keys.filter((key) => /:p0(:\d+|:log)?$/.test(key)),
      [],
    );
  }),

  archiveCase('moves the rest when a stream ends', async ({ media, until }) => {
    await media.write('news', halfSeconds(10));
    await media.end('news');
    await until('all is sealed', async () => (await whereIs(media)).driver === 0);
    assert.equal((await collect(media.follow('news', 0))).length, 10);
  }),

  archiveCase('moves an item that was written without an archive', async ({ media, plain }) => {
    const frames = [1, 2].map((pts) => ({
      stream_index: 1,
      pts,
      linesize: [3, 1],
      data: [Buffer.from(`luma${pts}`), Buffer.alloc(0)],
    }));
    await plain.write('news', [
      ...halfSeconds(130),
      ...frames,
      packet(9000, { data: null, size: 7 }),
    ]);
    const read = () => Promise.all([0, 1].map((stream) => collect(media.read('news', stream))));
    const [before, verified] = [await read(), await plain.verify()];
    await media.archive('news');
    assert.deepEqual(await whereIs(media), { driver: 0, archive: 133, segments: 3 });
    assert.deepEqual(await read(), before);
    assert.deepEqual(await media.verify(), verified);
    assert.equal(String(await media.getPayload('news', 1, { pts: 2 }, { plane: 0 })), 'luma2');
    await assertFails(media.getPayload('news', 0, 'latest'), 'PAYLOAD_MISSING');
  }),

  archiveCase('writes a draft straight to the archive', async (context) => {
    const { media, plain } = context;
    await plain.write('news', halfSeconds(300));
    const draft = await media.draft(format('copy'));
    assert.deepEqual(await draft.write(halfSeconds(300).values()), { created: 300, replaced: 0 });
    const { objects } = context.archive;
    const partition = String(objects[0]).replace(/p0:segment:.*/, '');
    // Work in the background may hold a lease.
    const keys = (await context.storedKeys()).filter(
      (key) => key.startsWith(partition) && !/:(sealing|turn)$/.test(key),
    );
    assert.deepEqual(keys, [`${partition}p0:segments`, `${partition}state`]);
    await draft.publish();
    assert.deepEqual(await whereIs(media, 'copy'), { driver: 0, archive: 300, segments: 3 });
    assert.deepEqual(await readAll(media, 'copy'), await readAll(plain));
    assert.deepEqual(await collect(media.follow('copy', 0)), await readAll(plain));
  }),

  archiveCase('takes a draft whose time goes back, or repeats', async ({ media, plain }) => {
    const source = [...halfSeconds(150, 200), ...halfSeconds(260), ...halfSeconds(5, 340)];
    const draft = await media.draft(format('copy'));
    assert.deepEqual(
      await draft.write(source.values()),
      await plain.write('news', source.values()),
    );
    await draft.publish();
    assert.equal((await whereIs(media, 'copy')).driver, 0);
    assert.deepEqual(await readAll(media, 'copy'), await readAll(plain));
    assert.deepEqual((await media.verify()).problems, []);
  }),

  archiveCase('takes what is replaced or deleted out of the archive', async (context) => {
    const { media, archive } = context;
    await media.write('news', halfSeconds(200));
    await media.archive('news');
    assert.equal(
      await media.deleteRange('news', 0, { from: { pts: 5550 }, to: { pts: 6050 } }),
      11,
    );
    assert.equal(archive.holds('packet 5550') || archive.holds('packet 6050'), false);

    const written = await media.write('news', packet(1250, { data: Buffer.from('new') }));
    assert.deepEqual(written, { created: 0, replaced: 1 });
    await media.write('news', packet(1300, { data: null, size: 11, note: 'kept' }));
    await context.until('the segment is rewritten', () => !archive.holds('packet 1250'));
    await media.archive('news');
    const found = await collect(media.read('news', 0, { from: { pts: 1250 }, limit: 2 }));
    assert.deepEqual(
      found.map(({ data, note }) => [String(data), note]),
      [
        ['new', undefined],
        ['packet 1300', 'kept'],
      ],
    );
    assert.deepEqual([archive.objects.length, await media.count('news', 0)], [2, 189]);
  }),

  archiveCase('keeps what is written while its segment is uploaded', async (context) => {
    const { media, plain, archive } = context;
    await plain.write('news', halfSeconds(20));
    archive.afterUpload = async () => {
      archive.afterUpload = undefined;
      await plain.write('news', [packet(100, { data: Buffer.from('new') }), packet(125)]);
      await plain.deleteRange('news', 0, { from: { pts: 200 }, to: { pts: 200 } });
    };
    await media.archive('news');
    await media.archive('news');
    const found = await collect(
      media.read('news', 0, { from: { pts: 100 }, limit: 4, order: 'presentation' }),
    );
    const expected = ['new', 'packet 125', 'packet 150', 'packet 250'];
    assert.deepEqual(
      found.map(({ data }) => String(data)),
      expected,
    );
    assert.equal(archive.holds('packet 200'), false);
    assert.deepEqual(await whereIs(media), { driver: 0, archive: 20, segments: 1 });
  }),

  archiveCase('frees the archive as a window moves', async ({ media, archive, until }) => {
    for (let first = 0; first < 960; first += 60) {
      await media.write('news', halfSeconds(60, first), { keep: '150s' });
      await until('it has caught up', async () => (await whereIs(media)).driver <= 120);
    }
    await until('old objects have gone', () => archive.objects.length <= 3);
    assert.deepEqual(
      await ptsOf(media.read('news', 0)),
      halfSeconds(304, 656).map(({ pts }) => pts),
    );
  }),

  archiveCase('frees the archive of what is deleted, discarded or replaced', async (context) => {
    const { media, archive } = context;
    for (const fate of ['discard', 'publish', 'publish']) {
      const draft = await media.draft(format('news'), { overwrite: true });
      await draft.write(halfSeconds(130).values());
      await (fate === 'discard' ? draft.discard() : draft.publish());
      assert.equal(archive.objects.length, fate === 'discard' ? 0 : 2);
    }
    await media.delete('news');
    assert.deepEqual(archive.objects, []);
    assert.deepEqual(
      (await context.storedKeys()).map((key) => key.split(':').at(-1)),
      ['archive'],
    );
  }),

  archiveCase('leaves no object of an item that is deleted during an upload', async (context) => {
    const { media, archive } = context;
    await media.write('news', halfSeconds(10));
    let deleting: Promise<boolean> | undefined;
    archive.afterUpload = async () => {
      deleting = media.delete('news');
      await context.until('the name has gone', async () => !(await media.has('news')));
    };
    await media.archive('news').catch(() => {});
    assert.equal(await deleting, true);
    assert.deepEqual(archive.objects, []);
  }),

  archiveCase('leaves a payload with a TTL in the driver until it expires', async (context) => {
    const { media } = context;
    await media.write('news', packet(0));
    await media.write('news', packet(50), { ttl: LONG_TTL });
    await media.write('news', packet(100), { ttl: SHORT_TTL });
    await context.pass(SHORT_TTL + 10);
    await media.archive('news');
    assert.deepEqual(await whereIs(media), { driver: 1, archive: 2, segments: 1 });
    const found = await collect(media.read('news', 0, { payload: 'check' }));
    assert.deepEqual(
      found.map(({ stored }) => stored),
      [true, true, false],
    );
    await media.putPayload('news', 0, { pts: 100 }, Buffer.from('back'));
    await media.archive('news');
    const payloads = (await readAll(media)).map(({ data }) => String(data));
    assert.deepEqual(payloads, ['packet 0', 'packet 50', 'back']);
  }),

  archiveCase('writes on while the archive is away, and drains afterwards', async (context) => {
    const { media, archive, until } = context;
    const backlogs: MediaEvents['backlog'][] = [];
    media.on('backlog', (event) => backlogs.push(event));
    archive.isAway = true;
    await media.write('news', halfSeconds(250));
    const draft = await media.draft(format('copy'));
    await draft.write(halfSeconds(130).values());
    await draft.publish();
    await until('the backlog is reported', () => backlogs.length > 0);
    assert.match(String(backlogs[0]?.error), /UNAVAILABLE/);
    assert.ok(Number(backlogs[0]?.bytes) > 2500);
    assert.equal((await readAll(media)).length, 250);
    await assertFails(media.archive('news'), 'UNAVAILABLE');

    archive.isAway = false;
    await until('it has drained', async () => {
      const waiting = (await whereIs(media)).driver + (await whereIs(media, 'copy')).driver;
      return waiting === 10 && backlogs.at(-1)?.error === undefined;
    });
    assert.deepEqual(await whereIs(media), { driver: 10, archive: 240, segments: 2 });
    assert.deepEqual(await whereIs(media, 'copy'), { driver: 0, archive: 130, segments: 2 });
  }),

  archiveCase('deletes the objects of an item once the archive is back', async (context) => {
    const { media, archive } = context;
    media.on('backlog', () => {});
    await media.write('news', halfSeconds(10));
    await media.archive('news');
    archive.isAway = true;
    assert.equal(await media.delete('news'), true);
    archive.isAway = false;
    await context.until('its object has gone', () => archive.objects.length === 0);
  }),

  archiveCase('names the right archive to a store with none or another', async (context) => {
    const { media, plain, archive } = context;
    await media.write('news', halfSeconds(10));
    await media.archive('news');
    const other = new TestArchive('test:other');
    const mistaken = await context.elsewhere({ archive: other });
    await plain.write('news', packet(900));
    for (const store of [plain, mistaken]) {
      const calls = [
        () => readAll(store),
        () => store.verify(),
        () => store.delete('news'),
        () => store.archive('news'),
      ];
      for (const call of calls)
        await assert.rejects(call, /^BeamstoreError: WRONG_ARCHIVE: .*test:archive/);
      assert.equal((await collect(store.read('news', 0, { payload: false }))).length, 11);
    }
    assert.equal(other.values.size, 0);

    const locations: string[] = [];
    const remembering = await context.elsewhere({
      archive(location) {
        locations.push(location);
        return archive;
      },
    });
    assert.deepEqual(await readAll(remembering), await readAll(media));
    assert.deepEqual(locations, ['test:archive']);

    await media.delete('news');
    await mistaken.putFormat(format('news'));
    await mistaken.write('news', packet(0));
    assert.equal((await mistaken.archive('news')).segments, 1);
  }),

  archiveCase('gives createRedisIO the same packets once they are sealed', async (context) => {
    const { media, archive, adapter, mediaPrefix } = context;
    const redisio = createRedisIO({ driver: adapter, prefix: mediaPrefix, archive });
    await media.write('news', halfSeconds(130));
    const ask = () =>
      Promise.all([
        redisio.retrievePacket('news', 0, 6000),
        redisio.retrieveMedia('news', 0, 5900, 6100),
      ]);
    const before = await ask();
    await media.archive('news');
    assert.deepEqual(await ask(), before);
  }),

  archiveCase(
    'answers the same whenever it seals, with two writers and a follower',
    async (context) => {
      const { archive, mediaPrefix } = context;
      await context.media.delete('news');
      await runArchiveModel({
        seed: 1,
        steps: 40,
        writers: [context.media, await context.elsewhere({ archive })],
        reader: await context.elsewhere({ archive }),
        reference: await context.elsewhere({ prefix: `${mediaPrefix}-reference` }),
      });
      assert.deepEqual(archive.objects, []);
    },
  ),
];

import assert from 'node:assert/strict';
import { Relations } from '@beamstore/core';
import { times } from '../fixtures.js';
import { collect, format, type MediaContext, mediaCase, packet, ptsOf, tens } from './fixtures.js';

const NAMES = ['copy', 'news', 'proxy: {1}'];

async function furnish({ adapter, media, mediaPrefix }: MediaContext): Promise<Relations> {
  const relations = new Relations({ driver: adapter, prefix: mediaPrefix });
  await Promise.all(NAMES.map((name) => media.putFormat(format(name))));
  await Promise.all([
    media.write('news', tens(40)),
    relations.addEquivalent('news', 'copy'),
    relations.addRendition({ source: 'news', target: 'proxy: {1}' }),
  ]);
  return relations;
}

/** Keys whose loss costs nothing once the store has been repaired. */
const REDUNDANT = [
  /:version$/,
  /:names$/,
  /:item:news$/,
  /:state$/,
  /:p0:log$/,
  /:node:/,
  /:uses:/,
  /:same:news$/,
];
const ESSENTIAL = [/:format:news$/, /:p0$/, /:maker:/, /:(item:news|names)$/];

export const verifyingCases = [
  mediaCase('finds nothing wrong with a store that is in use', async (context) => {
    const { media } = context;
    const relations = await furnish(context);
    await media.write('news', packet(1, { data: null }));
    assert.deepEqual(await media.verify(), {
      items: 3,
      elements: 41,
      withoutPayload: 1,
      problems: [],
    });

    let busy = true;
    const working = (async () => {
      for (let round = 0; round < 8; round++) {
        const draft = await media.draft(format('take'), { overwrite: true });
        await Promise.all([
          draft.write(tens(3)),
          media.write(
            'news',
            times(40, (nth) => packet(1000 + round * 40 + nth)),
            { keep: 500 },
          ),
        ]);
        await draft.publish();
        await relations.addRendition({ source: 'copy', target: 'take' });
        if (round % 2 === 0) await media.delete('take');
      }
    })().finally(() => {
      busy = false;
    });
    while (busy) assert.deepEqual((await media.verify({ repair: true })).problems, []);
    await working;
    assert.deepEqual(await ptsOf(media.read('take', 0)), [0, 10, 20]);
  }),

  mediaCase('restores whatever an evicted key repeated from others', async (context) => {
    const { adapter, media, storedKeys, mediaPrefix } = context;
    const relations = await furnish(context);
    const contents = async () => [
      await media.list(),
      await collect(media.read('news', 0)),
      await relations.lineage('news', { direction: 'downstream' }),
      await relations.equivalents('news'),
    ];
    const before = await contents();
    for (const pattern of REDUNDANT) {
      await adapter.deleteMany(
        [`${mediaPrefix}:{catalogue}:version`, ...(await storedKeys())].filter((key) =>
          pattern.test(key),
        ),
      );
      const { problems } = await media.verify();
      assert.ok(problems.length > 0, `Nothing was found after losing ${pattern}.`);
      assert.equal((await media.verify({ repair: true })).problems.length, problems.length);
      assert.deepEqual(
        [pattern, (await media.verify()).problems, await contents()],
        [pattern, [], before],
      );
    }
    await media.write('news', [packet(5), packet(0)]);
    await media.end('news');
    assert.deepEqual(await ptsOf(media.follow('news', 0)), [...times(40, (nth) => nth * 10), 5]);
  }),

  mediaCase(
    'leaves a sound store, and no stray key, after a loss that it cannot restore',
    async (context) => {
      const { adapter, media, storedKeys } = context;
      for (const pattern of ESSENTIAL) {
        await furnish(context);
        await adapter.deleteMany((await storedKeys()).filter((key) => pattern.test(key)));
        assert.ok((await media.verify({ repair: true })).problems.length > 0);
        assert.deepEqual([pattern, (await media.verify()).problems], [pattern, []]);
        for (const name of NAMES) await media.delete(name, { dependents: 'detach' });
        assert.deepEqual([pattern, await storedKeys()], [pattern, []]);
      }
    },
  ),

  mediaCase(
    'purges what a process that died was importing',
    async ({ adapter, media, storedKeys }) => {
      const before = await storedKeys();
      const draft = await media.draft(format('half'));
      await draft.write(tens(3));
      await adapter.deleteMany((await storedKeys()).filter((key) => key.includes(':lease:')));
      assert.deepEqual(
        (await media.verify({ repair: true })).problems.map(({ kind }) => kind),
        ['leftover'],
      );
      assert.deepEqual(await storedKeys(), before);
      await draft.discard();
    },
  ),
];

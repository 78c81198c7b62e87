import assert from 'node:assert/strict';
import type { MediaStore, Point, ReadOptions } from '@beamstore/core';
import { assertFails } from '../assertions.js';
import { times } from '../fixtures.js';
import { collect, format, mediaCase, packet, pictures, ptsOf, tens } from './fixtures.js';

async function assertReads(media: MediaStore, table: [ReadOptions, number[]][]): Promise<void> {
  for (const [options, pts] of table) {
    assert.deepEqual(
      { options, pts: await ptsOf(media.read('news', 'video', options)) },
      { options, pts },
    );
  }
}

const between = (from: number, to: number) => ({ from: { pts: from }, to: { pts: to } });

/** Open GOPs: 4 and 5 are shown before keyframe 6, but need it and picture 3. */
const OPEN_GOPS = [0, 3, 1, 2, 6, 4, 5, 9, 7, 8, 12, 10, 11];

export const selectionCases = [
  mediaCase(
    'finds an element by pts, nearest pts, position, seconds and steps',
    async ({ media }) => {
      assert.equal(await media.find('news', 0, 'latest'), undefined);
      assert.equal(await media.find('news', 0, { pts: 0, nearest: true }), undefined);
      await media.write('news', tens(10));
      const table: [Point, number | undefined][] = [
        ['first', 0],
        ['latest', 90],
        [{ pts: 30 }, 30],
        [{ pts: 31 }, undefined],
        [{ pts: 35, nearest: true }, 30],
        [{ pts: 36, nearest: true }, 40],
        [{ pts: -999, nearest: true }, 0],
        [{ pts: 999n, nearest: true }, 90],
        [{ seconds: 0.7 }, 70],
        [{ seconds: 0.705 }, undefined],
        [{ seconds: 0.351, nearest: true }, 40],
        [{ position: 9 }, 90],
        [{ position: 10 }, undefined],
        [{ pts: 30, step: 1 }, 40],
        [{ pts: 30, step: -3 }, 0],
        [{ pts: 30, step: -4 }, undefined],
        [{ pts: 39, step: -1 }, 30],
        [{ pts: 39, nearest: true, step: 1 }, 50],
      ];
      for (const [point, pts] of table) {
        assert.deepEqual({ point, pts: (await media.find('news', 0, point))?.pts }, { point, pts });
      }
    },
  ),

  mediaCase('reads and counts a range, both ends included', async ({ media }) => {
    await media.write('news', tens(10));
    await assertReads(media, [
      [between(20, 40), [20, 30, 40]],
      [between(21, 39), [30]],
      [between(40, 20), []],
      [{ from: { seconds: 0.7 } }, [70, 80, 90]],
      [{ from: { seconds: 0.1 + 0.2 }, to: { seconds: 0.7 - 0.2 } }, [30, 40, 50]],
      [{ from: { seconds: 0.801 }, to: { seconds: Infinity } }, [90]],
      [{ from: { position: 1 }, to: { position: 2 } }, [10, 20]],
      [{ from: { position: 8 }, to: { position: 99 } }, [80, 90]],
      [{ from: { position: 99 } }, []],
      [{ from: { pts: 10, step: -5 }, to: { pts: 10 } }, [0, 10]],
      [{ from: { pts: 80 }, to: { pts: 80, step: 5 } }, [80, 90]],
      [{ from: 'latest' }, [90]],
      [{ to: 'first' }, [0]],
    ]);
    assert.equal(await media.count('news', 0, between(15, 50)), 4);
  }),

  mediaCase('pages through a range', async ({ media }) => {
    await media.write('news', tens(1500));
    await assertReads(media, [
      [{ ...between(20, 60), offset: 1, limit: 2 }, [30, 40]],
      [{ ...between(20, 60), offset: 4, limit: 2 }, [60]],
      [{ ...between(20, 60), offset: 5 }, []],
      [{ limit: 0 }, []],
      [{ offset: 100, limit: 1300 }, times(1300, (nth) => 1000 + nth * 10)],
    ]);
  }),

  mediaCase(
    'selects by pts, and gives packets in the order they arrived',
    async ({ media, elsewhere }) => {
      const writers = [media, await elsewhere()];
      for (const [nth, picture] of pictures([0, 3, 1, 2], [0]).entries())
        await writers[nth % 2]?.write('news', picture);
      await media.write('news', pictures([3], []));
      await assertReads(media, [
        [{}, [0, 3, 1, 2]],
        [{ order: 'presentation' }, [0, 1, 2, 3]],
        [between(1, 2), [1, 2]],
        [between(2, 3), [3, 2]],
      ]);
      assert.equal((await media.find('news', 0, 'latest'))?.pts, 3);
    },
  ),

  mediaCase('gives packets by dts, however they arrived', async ({ media }) => {
    const timed = pictures(OPEN_GOPS, [0, 6, 12]).map((picture, nth) => ({
      ...picture,
      dts: nth - 1,
    }));
    await media.write('news', timed.toReversed());
    await assertReads(media, [[{}, OPEN_GOPS]]);
  }),

  mediaCase('keeps decode order when groups of pictures arrive out of turn', async ({ media }) => {
    const all = pictures(OPEN_GOPS, [0, 6, 12]);
    await media.write('news', [...all.slice(10), ...all.slice(4, 10), ...all.slice(0, 4)]);
    await assertReads(media, [[{}, OPEN_GOPS]]);
  }),

  mediaCase('keeps decode order over thousands of packets with one keyframe', async ({ media }) => {
    const order = [0, ...times(1500, (nth) => [3, 1, 2].map((pts) => nth * 3 + pts)).flat()];
    await media.write('news', pictures(order, [0]));
    await assertReads(media, [
      [{ payload: false }, order],
      [{ ...between(4, 4), decodable: true }, [0, 3, 1, 2, 6, 4]],
    ]);
  }),

  mediaCase(
    'widens a range to be decodable, from the GOP before for leading pictures',
    async ({ media }) => {
      await media.write('news', pictures(OPEN_GOPS, [0, 6, 12]));
      const decodable = (from: number, to: number) => ({ ...between(from, to), decodable: true });
      await assertReads(media, [
        [decodable(1, 1), [0, 3, 1]],
        [decodable(3, 3), [0, 3, 1, 2]],
        [decodable(4, 4), [0, 3, 1, 2, 6, 4]],
        [decodable(5, 7), [0, 3, 1, 2, 6, 4, 5, 9, 7]],
        [decodable(6, 6), [6]],
        [decodable(8, 99), [6, 9, 7, 8, 12, 10, 11]],
        [decodable(50, 60), []],
        [{ decodable: true, offset: 7, limit: 1 }, [6, 9, 7]],
      ]);
    },
  ),

  mediaCase('refuses a selection that it cannot make sense of', async ({ media }) => {
    await media.write('news', packet(0));
    const table = [
      { from: 5 },
      { from: {} },
      { start: { pts: 0 } },
      { from: { pts: 0, seconds: 0 } },
      { to: { seconds: Number.NaN } },
      { to: { position: -1 } },
      { limit: -1 },
      { type: 'packet' },
      { decodable: true, order: 'presentation' },
    ];
    for (const options of table)
      await assertFails(collect(media.read('news', 0, options as never)), 'INVALID_ARGUMENT');
    await media.putFormat(format('news', [{}]));
    await assertFails(media.find('news', 0, { seconds: 0 }), 'INVALID_FORMAT');
  }),
];

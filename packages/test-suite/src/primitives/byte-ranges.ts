// `getRange` is optional. On a store without it, these cases read as core does: through `get`.

import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import type { IStore } from '@beamstore/core';
import { getRange } from '@beamstore/core/adapter';
import { assertBytes, assertFails } from '../assertions.js';
import { type Case, SHORT_TTL } from '../case.js';
import { bytes, everyByte, padded, text } from '../fixtures.js';

const FAR = Number.MAX_SAFE_INTEGER;

type Range = [start: number, end: number];

async function assertRanges(store: IStore, key: string, value: Buffer, ...ranges: Range[]) {
  await store.set(key, value);
  for (const [start, end] of ranges) {
    const [found, expected] = [await getRange(store, key, start, end), value.subarray(start, end)];
    assert.ok(
      Buffer.isBuffer(found) && found.equals(expected),
      `getRange(key, ${start}, ${end}) of a value of ${value.length} bytes gave ${found?.length} ` +
        `bytes. It must give the ${expected.length} that subarray(${start}, ${end}) does.`,
    );
  }
}

export const byteRangeCases: Case<IStore>[] = [
  {
    name: 'reads the bytes from start up to end',
    async run({ adapter, key }) {
      await assertRanges(adapter, key('a'), everyByte(), [0, 1], [0, 256], [7, 200], [255, 256]);
      const large = randomBytes(1_000_001);
      await assertRanges(adapter, key('b'), large, [1, 1_000_000], [999_999, 1_000_001]);
    },
  },
  {
    name: 'cuts a range short at the end of the value',
    async run({ adapter, key }) {
      await assertRanges(adapter, key('a'), everyByte(), [250, 257], [0, 2 ** 32 + 1], [1, FAR]);
    },
  },
  {
    name: 'tells an empty range from a missing key',
    async run({ adapter, key }) {
      const empty: Range[] = [0, 4, 5].map((start) => [start, start]);
      empty.push([3, 1], [4, 5], [9, 20], [2 ** 32, 2 ** 32 + 2], [FAR - 1, FAR]);
      await assertRanges(adapter, key('a'), bytes('four'), ...empty);
      await assertRanges(adapter, key('b'), bytes(''), [0, 0], [0, 1]);
      for (const [start, end] of [...empty, [0, 1] as Range]) {
        const message = `getRange(key, ${start}, ${end}) of a missing key must give undefined.`;
        assert.equal(await getRange(adapter, key('none'), start, end), undefined, message);
      }
    },
  },
  {
    name: 'reads a range under a long key',
    async run({ adapter, loneKey }) {
      const key = loneKey(padded('', 5000));
      await assertRanges(adapter, key, everyByte(), [0, 3], [250, 300], [256, 257], [1, FAR]);
    },
  },
  {
    name: 'reads a range of the latest value, into a buffer of its own',
    async run({ adapter, other, key }) {
      const second = await other();
      await adapter.set(key('a'), bytes('first'));
      (await getRange(second, key('a'), 1, 3))?.fill(0);
      assertBytes(await getRange(second, key('a'), 1, 3), bytes('ir'));
      await adapter.set(key('a'), bytes('next'));
      assert.equal(text(await getRange(second, key('a'), 1, 5)), 'ext');
      await adapter.delete(key('a'));
      assert.equal(await getRange(second, key('a'), 1, 3), undefined);
    },
  },
  {
    name: 'reads no range of a value that has expired',
    needs: ['ttl'],
    async run({ adapter, key, pass }) {
      await adapter.set(key('a'), bytes('value'), { ttl: SHORT_TTL });
      await pass(SHORT_TTL);
      assert.equal(await getRange(adapter, key('a'), 0, 2), undefined);
    },
  },
  {
    name: 'refuses a byte range that is not two whole numbers from zero',
    async run({ adapter, key }) {
      for (const bad of [-1, 0.5, Number.NaN, Infinity, '1', undefined] as number[]) {
        await assertFails(getRange(adapter, key('a'), bad, 9), 'INVALID_ARGUMENT');
        await assertFails(getRange(adapter, key('a'), 0, bad), 'INVALID_ARGUMENT');
      }
      await assertFails(getRange(adapter, '', 0, 1), 'INVALID_ARGUMENT');
    },
  },
];

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  buildSegment,
  checkedPayload,
  checksumSeed,
  readTrailer,
} from '../src/media/segments/segment-object.js';
import { byField, decodeTable, encodeTable } from '../src/media/segments/segment-table.js';
import { fieldOf } from '../src/media/stream-index/field.js';
import { TimeGrid } from '../src/media/summary/grid.js';

const check = (...property) => fc.assert(fc.property(...property), { seed: 3, numRuns: 200 });

const timestamp = fc.oneof(
  fc.constant(null),
  fc.integer({ min: -5000, max: 5000 }),
  fc.maxSafeInteger(),
  fc.bigInt({ min: 1n - 2n ** 63n, max: 2n ** 63n - 1n }),
);

const element = fc.record({
  pts: timestamp,
  dts: timestamp,
  duration: timestamp,
  pos: timestamp,
  flags: fc.option(fc.nat(1023)),
  others: fc.option(fc.record({ note: fc.string() }, { noNullPrototype: true })),
  planes: fc.array(
    fc.option(fc.uint8Array({ maxLength: 20 }).map(Buffer.from), { nil: undefined }),
    { maxLength: 3 },
  ),
});

const elements = fc.array(element, { minLength: 1, maxLength: 20 }).map((list) =>
  list.map(({ planes, ...metadata }, nth) => {
    const sizes = planes.map((plane) => plane?.length ?? 7);
    const time = BigInt(metadata.pts ?? metadata.dts ?? 0);
    const field = fieldOf({ ...metadata, sizes }, time, nth, () => nth);
    const arrival = (nth * 7919) % 101;
    return { entry: { ...metadata, sizes, field, arrival, payloads: [] }, planes };
  }),
);

const origin = { storeId: 'store', name: 'news', format: Buffer.from('format'), made: 1 };

describe('a segment', () => {
  it('gives back any metadata and payloads exactly, from its table and from its object alone', () => {
    check(elements, (given) => {
      const { segment, bytes } = buildSegment('object', given, origin);
      const entries = decodeTable(segment.table, 'object');
      expect(readTrailer('object', bytes)).toEqual({ ...origin, entries });
      const read = entries.map((entry) => ({
        entry: { ...entry, payloads: [], object: undefined },
        planes: entry.payloads.map((offset, nth) =>
          offset === null
            ? undefined
            : checkedPayload(bytes, 0, checksumSeed('object'), offset, entry.sizes[nth]),
        ),
      }));
      expect(read).toEqual(given.toSorted((a, b) => byField(a.entry, b.entry)));
    });
  });

  it('keeps its places when rows are taken out of its table', () => {
    check(elements, fc.nat(), (given, skip) => {
      const { entries } = buildSegment('object', given, origin).segment;
      const kept = entries.toSpliced(skip % entries.length, 1);
      expect(decodeTable(encodeTable(kept), 'object')).toEqual(kept);
    });
  });

  it('shows any flipped bit', () => {
    check(elements, fc.nat(), (given, bit) => {
      const { segment, bytes } = buildSegment('object', given, origin);
      bytes[(bit >> 3) % bytes.length] ^= 1 << (bit % 8);
      const isWhole = ({ payloads, sizes }) =>
        payloads.every(
          (offset, nth) =>
            offset === null || checkedPayload(bytes, 0, checksumSeed('object'), offset, sizes[nth]),
        );
      expect(segment.entries.every(isWhole) && readTrailer('object', bytes)).toBeFalsy();
    });
  });
});

it('puts every tick in the step whose bounds hold it', () => {
  const part = fc.integer({ min: 1, max: 2 ** 31 });
  check(fc.bigInt(-(2n ** 20n), 2n ** 20n), part, part, part, (time, num, den, ms) => {
    const grid = new TimeGrid([num % 1001 || 1, den]);
    const step = grid.stepOf(time, ms);
    expect(grid.startOf(step, ms) <= time && time < grid.startOf(step + 1, ms)).toBe(true);
  });
});

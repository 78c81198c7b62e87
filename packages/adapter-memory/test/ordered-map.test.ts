import fc from 'fast-check';
import { expect, it } from 'vitest';
import { OrderedMap } from '../src/ordered-map.js';

const field = fc.string({ unit: fc.constantFrom('\0', 'a', 'b', '\xff'), maxLength: 3 });
const step = fc.oneof(
  { weight: 5, arbitrary: fc.record({ put: field, value: fc.string() }) },
  { weight: 1, arbitrary: fc.record({ start: field, end: fc.option(field, { nil: undefined }) }) },
);
const probe = fc.record({ at: field, from: fc.nat(20), length: fc.nat(20) });

it('agrees with a sorted array', () => {
  const steps = fc.array(fc.tuple(step, probe), { maxLength: 150, size: 'max' });
  const property = fc.property(steps, (list) => {
    const map = new OrderedMap();
    let model = [];
    for (const [{ put, value, start, end }, { at, from, length }] of list) {
      const gone = ({ field }) =>
        put === undefined ? field >= start && (end === undefined || field < end) : field === put;
      const removed = model.filter(gone).length;
      model = model.filter((entry) => !gone(entry));
      if (put !== undefined) model.push({ field: put, value });
      model.sort((low, high) => (low.field < high.field ? -1 : 1));

      expect({
        removed: put === undefined ? map.remove(start, end) : Number(map.put(put, value)),
        count: map.count,
        bytes: map.bytes,
        value: map.get(at),
        rank: map.rank(at),
        slice: map.slice(from, from + length).map(({ field, value }) => ({ field, value })),
      }).toEqual({
        removed,
        count: model.length,
        bytes: model.map(({ field, value }) => field + value).join('').length,
        value: model.find(({ field }) => field === at)?.value,
        rank: model.filter(({ field }) => field < at).length,
        slice: model.slice(from, from + length),
      });
    }
  });
  fc.assert(property, { seed: 1 });
});

it('takes a logarithmic number of comparisons to rank, after entries that came in order', () => {
  const map = new OrderedMap();
  const name = (index) => `${index}`.padStart(6, '0');
  for (let index = 0; index < 2 ** 16; index++) map.put(name(index), '');
  for (const rank of [0, 1, 30_000, 2 ** 16 - 1]) {
    let comparisons = 0;
    const counted = {
      toString() {
        comparisons++;
        return name(rank);
      },
    };
    expect(map.rank(counted)).toBe(rank);
    // Two a level, and the deepest of 2^16 nodes lies about 40 levels down.
    expect(comparisons).toBeLessThan(160);
  }
});

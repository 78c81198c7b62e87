import fc from 'fast-check';
import { expect, it } from 'vitest';
import { driverAt, withDatabase } from './support.ts';

const TOP = 300_000;
const fieldOf = (number) => Buffer.of(number >> 16, number >> 8, number);
const numberOf = ({ field }) => field.readUIntBE(0, 3);
const steps = (from, to, by) =>
  Array.from({ length: Math.ceil((to - from) / by) }, (_, nth) => from + nth * by);

it('counts and skips in a large map as a sorted list does, while it grows and shrinks', async () => {
  const driver = driverAt();
  let held = [];

  async function put(numbers) {
    for (let at = 0; at < numbers.length; at += 30_000) {
      const writes = numbers
        .slice(at, at + 30_000)
        .map((one) => ({ type: 'put', key: 'm', field: fieldOf(one), value: Buffer.of() }));
      await driver.commit({ writes });
    }
    held = [...new Set([...held, ...numbers])].sort((a, b) => a - b);
  }
  async function remove(from, to) {
    const bounds = { gte: fieldOf(from), lt: fieldOf(to) };
    await driver.commit({ writes: [{ type: 'removeRange', key: 'm', bounds }] });
    held = held.filter((one) => one < from || one >= to);
  }
  const agrees = () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(TOP),
        fc.nat(TOP),
        fc.nat(105),
        fc.boolean(),
        async (from, length, percent, reverse) => {
          const bounds = { gte: fieldOf(from), lt: fieldOf(from + length) };
          const inside = held.filter((one) => one >= from && one < from + length);
          const offset = Math.floor((inside.length * percent) / 100);
          expect(await driver.count('m', bounds)).toBe(inside.length);
          const found = await driver.range('m', { ...bounds, reverse, offset, limit: 3 });
          const ordered = reverse ? inside.reverse() : inside;
          expect(found.map(numberOf)).toEqual(ordered.slice(offset, offset + 3));
        },
      ),
      { seed: 7, numRuns: 40 },
    );

  await put(steps(20_000, TOP, 2));
  await agrees();
  await put([...steps(1, 30_000, 6).reverse(), ...steps(100_000, 104_000, 1)]);
  await agrees();
  await remove(0, 25_000);
  await remove(140_000, 160_000);
  await agrees();
  await remove(130_000, TOP);
  await put(steps(7, TOP, 101));
  await agrees();

  await driver.delete('m');
  await driver.close();
  const blocks = { start: Buffer.from('b'), end: Buffer.from('c') };
  expect(await withDatabase(driver.path, (database) => database.getKeysCount(blocks))).toBe(0);
});

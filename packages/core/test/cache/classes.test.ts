import { inspect } from 'node:util';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { Cache } from '@beamstore/core';
import { describe, expect, it } from 'vitest';
import { toStorable } from '../../src/encoding/plain-data.js';
import { failing, open } from './support.js';

class Money {
  readonly #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  toJSON() {
    return `${this.#cents}c`;
  }
}

class Order {}

/** As a database client gives them, with its own machinery beside the count. */
class Rows extends Array {
  constructor(...items) {
    super(...items);
    Object.defineProperties(this, { count: { value: 7 }, parse: { value: () => {} } });
  }
}

const money = {
  name: 'Money',
  class: Money,
  serialize: (one) => one.toJSON(),
  deserialize: (text) => new Money(Number.parseInt(text, 10)),
};
const order = {
  name: 'Order',
  class: Order,
  serialize: (one) => ({ ...one }),
  deserialize: (fields) => Object.assign(new Order(), fields),
};

describe.each(['msgpack', 'json'])('with %s', (serializer) => {
  /** What the first call, L1 and another process each give. */
  async function copiesOf(value, encoding = {}) {
    const options = { store: new MemoryDriver(), encoding: { serializer, ...encoding } };
    const [here, there] = [open(options), open({ ...options, l1: false })];
    return [await here.getOrSet('k', () => value), await here.get('k'), await there.get('k')];
  }

  it('gives back instances of listed classes, at any depth', async () => {
    const value = [
      Object.assign(new Order(), { at: new Date(1), lines: new Map([['a', new Money(5)]]) }),
    ];
    const copies = await copiesOf(value, { classes: [money, order], toJSON: true });
    for (const copy of copies) {
      expect(copy).toStrictEqual(value);
      expect(copy[0].lines.get('a').toJSON()).toBe('5c');
    }
    expect(new Set([value, ...copies].map(([one]) => one)).size).toBe(4);
  });

  it('stores what toJSON gives only when told to, and keeps dates and bytes', async () => {
    const kept = { at: new Date(1), bytes: Buffer.of(1) };
    const value = { price: new Money(5), url: new URL('a:b'), own: { toJSON: () => kept } };
    expect(await copiesOf(value, { toJSON: true })).toStrictEqual(
      Array(3).fill({ price: '5c', url: 'a:b', own: kept }),
    );
    await expect(copiesOf(value)).rejects.toThrow(
      /price is an instance of Money.*encoding\.classes.*encoding\.toJSON/,
    );
    await expect(copiesOf([new Order()], { toJSON: true })).rejects.toThrow(
      /0 is an instance of Order/,
    );
  });

  it('keeps the other properties of an array, and its holes', async () => {
    const sparse = Object.assign([1], { 3: 2, length: 6, $type: 'Date' });
    const value = {
      rows: Object.assign([1], { count: new Date(7) }),
      sparse,
      match: /(?<b>b)/.exec('ab'),
    };
    for (const copy of await copiesOf(value)) {
      expect([copy.rows, copy.sparse]).toStrictEqual([value.rows, sparse]);
      expect([copy.rows.count, copy.match.index, copy.match.groups.b]).toEqual([
        new Date(7),
        1,
        'b',
      ]);
    }
    for (const copy of await copiesOf(new Rows('a', 'b'))) {
      expect([Object.values(copy), copy.count]).toEqual([['a', 'b'], 7]);
    }
  });
});

it('keeps the count of a query for entities', async () => {
  const users = open({ store: new MemoryDriver() }).entities('users');
  for (const rows of [Object.assign([{ id: 1 }], { count: 7 }), new Rows({ id: 1 })]) {
    await users.clear();
    for (const loader of [() => rows, failing]) {
      const found = await users.query({ name: 'all' }, loader);
      expect([...found, found.count]).toEqual([{ id: 1 }, 7]);
    }
  }
});

it('makes different keys for arrays that differ in a property', () => {
  const { key } = open().wrap((_) => 1, { name: 'f' });
  expect(key(Object.assign([1], { limit: 1 }))).not.toBe(key([1]));
});

describe('a property that no copy would have', () => {
  const extra = (value) => ({ rows: Object.assign(value, { count: 7 }) });

  it.each([new Date(1), new Map(), new Set(), Buffer.of(1)])(
    'is refused by its path on %o',
    async (value) => {
      await expect(open().set('k', extra(value))).rejects.toThrow(
        /UNSTORABLE_VALUE: .*rows\.count/,
      );
    },
  );

  it.each([[[1]], [new Date(1)], [Buffer.of(1)]])('is refused in plain data on %o', (value) => {
    expect(() => toStorable(extra(value), 'A job', 'INVALID_ARGUMENT')).toThrow(
      /A job's rows\.count/,
    );
  });

  it('is refused when a symbol names it, unless it only says how to print', async () => {
    const value = { where: { [Symbol('or')]: 1 } };
    await expect(open().set('k', value)).rejects.toThrow(/where\.Symbol\(or\)/);
    expect(() => toStorable(value, 'A job', 'INVALID_ARGUMENT')).toThrow(/where\.Symbol\(or\)/);
    expect(await open().getOrSet('k', () => ({ a: 1, [inspect.custom]: () => '' }))).toEqual({
      a: 1,
    });
  });
});

it('has a reported miss for a class that it was not given, and reads a former one', async () => {
  const store = new MemoryDriver();
  await open({ store, encoding: { classes: [money] } }).set('k', new Money(5));
  const without = open({ store });
  expect(await without.get('k')).toBeUndefined();
  expect(String(without.errors[0].error)).toMatch(/needs the class named "Money"/);
  const later = open({ store, formerEncodings: [{ classes: [money] }] });
  expect(await later.get('k')).toBeInstanceOf(Money);
  await expect(later.set('k', new Money(1))).rejects.toThrow(/UNSTORABLE_VALUE/);
});

it.each([
  ['a subclass', {}, new (class Euros extends Money {})(1), /instance of Euros/],
  ['what serialize throws for', { serialize: failing }, new Money(1), /whose serialize threw/],
  ['what deserialize throws for', { deserialize: failing }, new Money(1), /deserialize of a class/],
  ['an instance that serializes to itself', { serialize: (one) => one }, new Money(1), /circular/],
])('stores nothing of %s', async (_, changes, value, message) => {
  const cache = open({ encoding: { classes: [{ ...money, ...changes }] } });
  await expect(cache.set('k', value)).rejects.toThrow(message);
  expect(await cache.has('k')).toBe(false);
});

it.each([
  { classes: [Money] },
  { classes: money },
  { classes: [money, { ...order, name: 'Money' }] },
  { classes: [{ ...money, class: Object }] },
  { classes: [{ ...money, deserialize: undefined }] },
  { toJSON: 1 },
  { toJSON: true, serializer: { name: 'own', serialize: failing, deserialize: failing } },
])('refuses the encoding %#', (encoding) => {
  expect(() => new Cache({ encoding })).toThrow(/INVALID_ARGUMENT/);
});

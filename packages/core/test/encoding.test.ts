import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeInteger, encodeInteger } from '../src/encoding/ordered-integer.js';
import { toStorable } from '../src/encoding/plain-data.js';
import { pack, unpack } from '../src/encoding/versioned.js';
import { packFlags, unpackFlags } from '../src/media/stream-index/flags.js';
import { unwrap } from '../src/media/timestamps.js';

const check = (...property) => fc.assert(fc.property(...property), { seed: 2, numRuns: 500 });
const integer = fc.oneof(
  fc.bigInt({ min: -(2n ** 65n), max: 2n ** 65n }),
  fc.bigInt({ min: -70_000n, max: 70_000n }),
);

describe('ordered integers', () => {
  it('come back exactly, whatever follows them', () => {
    check(integer, fc.uint8Array(), (value, rest) => {
      expect(decodeInteger(Buffer.concat([encodeInteger(value), rest]))).toBe(value);
    });
  });

  it('sort as the integers do, whatever follows them', () => {
    check(integer, integer, fc.uint8Array(), (a, b, rest) => {
      fc.pre(a < b);
      expect(Buffer.concat([encodeInteger(a), rest]).compare(encodeInteger(b))).toBe(-1);
    });
  });

  it('have the bytes that the storage format gives', () => {
    const hex = [0, 1, 3600, -1, -1024].map((value) => encodeInteger(value).toString('hex'));
    expect(hex).toEqual(['80', '8101', '820e10', '7f', '7dfc00']);
  });
});

describe('plain data', () => {
  const roundTrip = (data) => unpack(pack([toStorable(data, 'It', 'INVALID_FORMAT')]), 'It')[0];
  const key = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('constructor', 'toJSON'));
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, false),
      fc.double().filter((number) => !Object.is(number, -0)),
      fc.maxSafeInteger(),
      fc.bigInt({ min: -(2n ** 63n), max: 2n ** 64n - 1n }),
      fc.string({ unit: 'binary' }),
      fc.date({ noInvalidDate: true }),
      fc.uint8Array().map((bytes) => Buffer.from(bytes)),
      fc.array(tie('data')),
      fc.dictionary(
        key.filter((name) => name !== '__proto__'),
        tie('data'),
        { noNullPrototype: true },
      ),
    ),
  }));

  it('comes back with the same types', () => {
    check(data, (value) => {
      expect(JSON.stringify(roundTrip(value), typed)).toBe(JSON.stringify(value, typed));
    });
    function typed(name, value) {
      const own = this[name];
      const isLeaf = typeof own !== 'object' || own instanceof Date;
      return isLeaf ? `${typeof own} ${own instanceof Date ? own.getTime() : own}` : value;
    }
  });

  it.each([
    [
      { streams: [{ tags: new Set() }] },
      /It's streams\.0\.tags must be plain data.*instance of Set/,
    ],
    [{ big: 2n ** 64n }, /It's big must be/],
    [{ when: new Date(Number.NaN) }, /It's when must be/],
    [{ half: '\ud800' }, /It's half must be/],
    [JSON.parse('{"__proto__": 1}'), /__proto__/],
  ])('names the part that cannot be stored: %#', (value, message) => {
    expect(() => roundTrip(value)).toThrow(message);
  });
});

describe('records', () => {
  it('refuse a newer version by name', () => {
    expect(() => unpack(Buffer.of(2, 0x90), 'It')).toThrow(/^NEWER_FORMAT: .* format 2.*Upgrade/);
  });

  it('answer damaged bytes with a code', () => {
    check(fc.uint8Array(), (bytes) => {
      try {
        expect(unpack(Buffer.of(1, ...bytes), 'It')).toBeInstanceOf(Array);
      } catch (error) {
        expect(error.code).toBe('CORRUPT_DATA');
      }
    });
  });
});

it('packs any of the usual flags exactly', () => {
  const names = ['KEY', 'CORRUPT', 'DISCARD', 'TRUSTED', 'DISPOSABLE'];
  check(fc.dictionary(fc.constantFrom(...names), fc.boolean()), (flags) => {
    expect(unpackFlags(packFlags(flags))).toEqual({ ...flags });
  });
});

it('unwraps a timestamp that is within half a period of the last', () => {
  const step = fc.bigInt({ min: -(2n ** 32n), max: 2n ** 32n - 1n });
  check(fc.bigInt({ min: 0n, max: 2n ** 40n }), step, (last, by) => {
    expect(unwrap(Number(BigInt.asUintN(33, last + by)), 33, last)).toBe(Number(last + by));
  });
});

import { createDecipheriv, randomBytes } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { deflateSync, gunzipSync, inflateSync } from 'node:zlib';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { Cache, escapePattern } from '@beamstore/core';
import fc from 'fast-check';
import { unpack } from 'msgpackr';
import { describe, expect, it } from 'vitest';
import { builtInFormats } from '../../src/cache/encoding/formats.js';
import { Glob } from '../../src/cache/names/glob.js';
import { nameOf, refNamed, Scope } from '../../src/cache/names/scope.js';
import { open } from './support.js';

const RUNS = { seed: 4, numRuns: 300 };
const ENTRY = 'cache:entry:{:k}';

function readAsDocumented(bytes: Buffer) {
  const times = [1, 9, 17, 25, 33].map((at) => bytes.readDoubleBE(at));
  const start = 46 + bytes[41];
  const end = start + bytes.readUInt32BE(42);
  const details = end > start ? unpack(bytes.subarray(start + 1, end)) : [[], 'msgpack', '', ''];
  return { times, details, payload: bytes.subarray(end) };
}
const long = { text: 'again and '.repeat(500), at: new Date(1) };
const v8 = { name: 'v8', serialize, deserialize };
const deflate = {
  name: 'deflate',
  compress: deflateSync,
  decompress: (bytes) => inflateSync(bytes),
};

const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('\ud800', '$type', 'Date'));
const field = fc.oneof(
  text,
  fc.constantFrom('$type', 'value', '__proto__', 'toJSON', 'hasOwnProperty'),
);
const { value: storable } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      text,
      fc.double(),
      fc.integer(),
      fc.bigInt(),
      fc.date(),
      fc.constantFrom(null, undefined, true, -0),
    ),
    fc.uint8Array().chain((bytes) => fc.constantFrom(bytes, Buffer.from(bytes))),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(tie('value'), { maxLength: 4 }).map((items) => new Set(items)),
    fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
    fc.array(fc.tuple(field, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
  ),
}));

describe.each(builtInFormats())('$name', (format) => {
  it('gives back every storable value, from its bytes and from its copy', () => {
    fc.assert(
      fc.property(storable, (value) => {
        const { bytes, thaw } = format.write(value);
        expect(thaw()).toStrictEqual(value);
        expect(format.parse(bytes)).toStrictEqual(value);
        expect(format.read(bytes)()).toStrictEqual(value);
      }),
      RUNS,
    );
  });

  it('shares no part between copies, however many are made', () => {
    const make = () => ({
      list: [1],
      rows: [{ n: 1 }],
      inner: { flat: { n: 1 }, at: new Date(1) },
    });
    const { thaw } = format.write(make());
    for (let round = 0; round < 6; round++) {
      const copy = thaw() as ReturnType<typeof make>;
      expect(copy).toStrictEqual(make());
      copy.list[0] = copy.rows[0].n = copy.inner.flat.n = copy.inner.at.setTime(2);
    }
  });

  it('takes plain objects that have a constructor field, no prototype or another realm', () => {
    const value = [
      { constructor: 1, toJSON: 2 },
      Object.create(null),
      runInNewContext('({ a: 1 })'),
    ];
    expect(JSON.stringify(format.read(format.write(value).bytes)())).toBe(JSON.stringify(value));
  });

  it('refuses other values by name', () => {
    const loop = { next: {} };
    loop.next.back = loop;
    const nest = (depth) => (depth === 0 ? [] : [nest(depth - 1)]);
    expect(() => format.write({ a: [0, () => {}] })).toThrow(
      /UNSTORABLE_VALUE.*a\.1 is a function/,
    );
    expect(() => format.write(Symbol())).toThrow(/The value is a symbol/);
    expect(() => format.write({ user: new (class User {})() })).toThrow(
      /user is an instance of User/,
    );
    expect(() => format.write(loop)).toThrow(/next\.back is a circular reference/);
    expect(() => format.write(nest(200))).toThrow(/LIMIT_EXCEEDED/);
  });
});

describe('encodings', () => {
  const encryptionKey = randomBytes(32);
  const ENCODINGS = [
    {},
    { serializer: 'json', compression: 'gzip' },
    { compression: 'brotli', encryptionKey },
    { serializer: v8, compression: deflate, encryptionKey: randomBytes(32) },
  ];

  it('leave old entries readable after any change', async () => {
    const store = new MemoryDriver();
    for (const old of ENCODINGS) {
      await open({ store, encoding: old }).set('k', long);
      const needsOld = old.encryptionKey !== undefined;
      for (const encoding of ENCODINGS) {
        const cache = open({ store, encoding, formerEncodings: needsOld ? [old] : [] });
        expect(await cache.get('k')).toEqual(long);
      }
    }
  });

  it('write entries that can be read as the docs describe', async () => {
    const store = new MemoryDriver();
    const encoding = { compression: 'gzip', encryptionKey };
    await open({ store, encoding, clock: () => 1000 }).set('k', long, { ttl: 60_000, tags: ['t'] });
    const bytes = await store.get(ENTRY);
    const { times, details, payload } = readAsDocumented(bytes);
    const [stamps, serializer, compressor] = details;
    const [version] = unpack((await store.get('cache:tag:{:t}')).subarray(1));
    expect([bytes[0], serializer, compressor]).toEqual([1, 'msgpack', 'gzip']);
    expect([times, stamps]).toEqual([[1000, 61_000, 61_000, 0, Infinity], [[':t', version]]]);

    const decipher = createDecipheriv('aes-256-gcm', encryptionKey, payload.subarray(0, 12));
    decipher.setAAD(Buffer.from(':k')).setAuthTag(payload.subarray(-16));
    const plain = Buffer.concat([decipher.update(payload.subarray(12, -16)), decipher.final()]);
    expect(unpack(gunzipSync(plain))).toEqual({ ...long, at: { $type: 'Date', value: 1 } });
  });

  it('compress only what is over the threshold, and only if it helps', async () => {
    const store = new MemoryDriver();
    const cache = open({ store, encoding: { compression: 'gzip', compressAbove: 200 } });
    const used = [];
    for (const value of ['x'.repeat(190), 'x'.repeat(210), randomBytes(5000)]) {
      await cache.set('k', value);
      used.push(readAsDocumented(await store.get(ENTRY)).details[2]);
    }
    expect(used).toEqual(['', 'gzip', '']);
  });

  it.each(['gzip', 'brotli', deflate])(
    'inflate no more than maxValueBytes: %#',
    async (compression) => {
      const options = { store: new MemoryDriver(), encoding: { compression } };
      await open(options).set('k', 'x'.repeat(100_000));
      const cache = open({ ...options, maxValueBytes: 1000 });
      expect(await cache.get('k')).toBeUndefined();
      expect(cache.errors).toMatchObject([{ source: 'decode', error: { code: 'LIMIT_EXCEEDED' } }]);
      await expect(cache.set('k', 'x'.repeat(1001))).rejects.toThrow(/LIMIT_EXCEEDED/);
    },
  );

  it('make a reported miss of a wrong key, changed bytes or a moved entry', async () => {
    const store = new MemoryDriver();
    const cache = open({ store, l1: false, encoding: { encryptionKey } });
    await cache.set('k', 'a secret');
    const bytes = await store.get(ENTRY);
    expect(bytes.includes('secret')).toBe(false);
    const stranger = open({ store, encoding: { encryptionKey: randomBytes(32) } });
    expect(await stranger.get('k')).toBeUndefined();
    expect(stranger.errors[0].error.message).toMatch(/encryption key.*formerEncodings/);

    await store.set('cache:entry:{:moved}', bytes);
    bytes[bytes.length - 20] ^= 1;
    await store.set(ENTRY, bytes);
    expect(await cache.getMany(['k', 'moved'])).toEqual([undefined, undefined]);
    expect(cache.errors).toHaveLength(2);
    expect(() => new Cache({ encoding: { encryptionKey: 'hunter2' } })).toThrow(/32 bytes\.$/);
  });

  it('give the types of your own serializer from L1 too', async () => {
    const cache = open({ encoding: { serializer: v8 } });
    const value = { pattern: /a/, samples: new Float32Array(1) };
    await cache.set('k', value);
    (await cache.get('k')).samples.fill(1);
    expect(await cache.get('k')).toStrictEqual(value);
    await expect(cache.set('k', () => {})).rejects.toThrow(/UNSTORABLE_VALUE: The serializer v8/);
  });

  it('never fail a read, whatever damage an entry has', async () => {
    const store = new MemoryDriver();
    const cache = open({ store, l1: false });
    await cache.set('k', { at: new Date(1), map: new Map([[1n, 'a']]) }, { tags: ['t'] });
    const sound = await store.get(ENTRY);
    const damage = fc.tuple(fc.nat(sound.length - 1), fc.nat(255), fc.boolean());
    await fc.assert(
      fc.asyncProperty(damage, async ([at, byte, cut]) => {
        const bytes = Buffer.from(sound).fill(byte, at, at + 1);
        await store.set(ENTRY, cut ? bytes.subarray(0, at) : bytes);
        await cache.getOrSet('k', () => 'loaded');
      }),
      RUNS,
    );
    expect(new Set(cache.errors.map(({ source }) => source))).toEqual(new Set(['decode']));
  });
});

describe('names', () => {
  const awkward = fc.string({
    unit: fc.constantFrom(...'a:%3Ar{}\0*?\\😀'),
    minLength: 1,
    maxLength: 6,
  });

  it('give back the namespace and the key that they were made from', () => {
    fc.assert(
      fc.property(fc.array(awkward, { maxLength: 3 }), awkward, (path, key) => {
        const slot = path.reduce((scope, name) => scope.child(name), new Scope()).ref(key);
        expect(refNamed(nameOf(slot))).toEqual(slot);
        expect(nameOf(slot)).not.toMatch(/[{}]/);
      }),
      RUNS,
    );
  });

  it('are matched by a pattern as by the equivalent regular expression', () => {
    const over = (letters) =>
      fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(over('a😀*?'), over('a😀'), awkward, (pattern, key, plain) => {
        const expression = new RegExp(
          `^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`,
          'u',
        );
        expect(new Glob(pattern).matches(key)).toBe(expression.test(key));
        expect(new Glob(escapePattern(plain)).prefix).toBe(plain);
      }),
      RUNS,
    );
    expect(new Glob(`${'*a'.repeat(50)}b`).matches('a'.repeat(5000))).toBe(false);
  });
});

import { BeamstoreError } from '@beamstore/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeJson, encodeJson } from '../../src/server/json.js';
import { encodeName } from '../../src/server/names.js';
import { pathOf } from '../../src/server/page/api.js';
import { formatTime, parseTime } from '../../src/server/page/units.js';
import {
  formatElementRef,
  parseClipRange,
  parseElementRef,
  parseRef,
} from '../../src/server/refs.js';
import { findRoute } from '../../src/server/router.js';

const QUICK = { seed: 9, numRuns: 300 };
const check = (arbitrary, test) => fc.assert(fc.property(arbitrary, test), QUICK);
const joined = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }).map((all) => all.join(''));

it('carries any stored value through JSON, also one that looks like a tag', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, 'Buffer', Number.NaN, -Infinity),
      fc.integer(),
      fc.string({ unit: 'binary' }),
      fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n),
      fc.date({ noInvalidDate: true }),
      fc.uint8Array().map((bytes) => Buffer.from(bytes)),
      fc.array(tie('value')),
      fc.dictionary(fc.string(), tie('value')),
      fc.record({ type: fc.constantFrom('BigInt', 'Object', 'Date'), value: tie('value') }),
      fc.record({ type: fc.constant('Buffer'), data: tie('value') }),
    ),
  }));
  check(value, (given) => {
    expect(decodeJson(Buffer.from(encodeJson(given)))).toEqual(given);
  });
});

it('finds any name again in a path that the server or the page wrote', () => {
  const names = fc.oneof(
    fc.string({ unit: 'binary', minLength: 1 }),
    joined('.', '.json', '/', '=', '%', '%2F', '?', '#', 'a', '.mp4'),
  );
  const nameIn = (path: string) =>
    findRoute('GET', new URL(path, 'http://localhost').pathname.slice('/beams'.length))?.parts.name;
  check(names, (name) => {
    for (const rest of ['', '.json', '/video/first', '/index.m3u8']) {
      expect(nameIn(`/beams/${encodeName(name)}${rest}`)).toBe(name);
      if (rest) expect(nameIn(pathOf(name, rest))).toBe(name);
    }
  });
});

it('reads every 64-bit timestamp exactly', () => {
  const ticks = fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n);
  check(fc.tuple(ticks, ticks), ([a, b]) => {
    const { from, to } = parseRef(`${a}-${b}`);
    expect([BigInt(from.pts), BigInt(to.pts)]).toEqual([a, b]);
    expect(BigInt(parseElementRef(formatElementRef({ type: 'Frame', pts: a })).pts)).toBe(a);
  });
});

it('reads a ref or refuses it with a code, whatever it is', () => {
  check(
    joined('-', '+', '7', '0', '.', 's', 'f', 'd', 'st', 'first', 'last', 'packet_'),
    (text) => {
      for (const parse of [parseRef, parseClipRange]) {
        try {
          expect(JSON.stringify(parse(text))).not.toMatch(/:null|position":-/);
        } catch (error) {
          expect(error).toBeInstanceOf(BeamstoreError);
        }
      }
    },
  );
});

it('reads back the times that the page shows', () => {
  check(fc.integer({ min: -1e8, max: 1e8 }), (hundredths) => {
    expect(parseTime(formatTime(hundredths / 100, 2))).toBeCloseTo(hundredths / 100, 5);
  });
  expect(['', '1:75', 'soon'].map(parseTime)).toEqual([Number.NaN, Number.NaN, Number.NaN]);
});

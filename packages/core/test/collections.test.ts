import { deflateRawSync } from 'node:zlib';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { Collections, keyTemplate } from '@beamstore/core';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { decodeMember, encodeMember } from '../src/collections/encoding.js';
import { pack } from '../src/encoding/versioned.js';

const SEEDED = { seed: 6, numRuns: 100 };

function setUp(options = {}) {
  const clock = { now: 0 };
  const driver = new MemoryDriver({ clock: () => clock.now });
  return { clock, driver, collections: new Collections({ driver, ...options }) };
}

describe('a key template', () => {
  it('fills in its parameters', () => {
    expect(keyTemplate('user:{id}:{tab}s')({ id: 7n, tab: 'a:{b}' })).toBe('user:7:a%3A%7Bb%7Ds');
    expect(keyTemplate('all')()).toBe('all');
  });

  it('never gives one name for different values', () => {
    const key = keyTemplate('{a}-:-{b}');
    const text = fc.string({ unit: fc.constantFrom(':', '-', '%', '3A'), maxLength: 3 });
    const values = fc.record({ a: text, b: text });
    const property = fc.property(fc.uniqueArray(values, { selector: JSON.stringify }), (all) => {
      expect(new Set(all.map(key)).size).toBe(all.length);
    });
    fc.assert(property, SEEDED);
  });

  it('refuses an ambiguous template and a missing value', () => {
    for (const template of ['', '{a}{b}', '{a}-{b}', 'x{', '{a b}', '{}']) {
      expect(() => keyTemplate(template)).toThrow(/^INVALID_ARGUMENT/);
    }
    for (const values of [{}, { id: Number.NaN }, { id: {} }, null]) {
      expect(() => keyTemplate('{id}')(values)).toThrow(/^INVALID_ARGUMENT/);
    }
  });
});

it('members come back as they were, and numbers sort as their bytes do', () => {
  const number = fc.double({ noNaN: true });
  const property = fc.property(number, number, fc.string({ unit: 'binary' }), (a, b, text) => {
    expect([a, text].map((member) => decodeMember(encodeMember(member)))).toEqual([a + 0, text]);
    expect(encodeMember(a).compare(encodeMember(b))).toBe(a === b ? 0 : Math.sign(a - b));
  });
  fc.assert(property, { ...SEEDED, numRuns: 500 });
});

it('a list does what an array does', () => {
  const step = fc.tuple(
    fc.constantFrom('push', 'unshift', 'pop', 'shift'),
    fc.array(fc.nat(), { maxLength: 3 }),
  );
  const property = fc.asyncProperty(fc.array(step), async (steps) => {
    const [list, model] = [setUp().collections.list('l'), []];
    for (const [method, values] of steps) {
      const [found, expected] = [await list[method](...values), model[method](...values)];
      if (method === 'pop' || method === 'shift') expect(found).toBe(expected);
    }
    expect(await list.values()).toEqual(model);
  });
  return fc.assert(property, SEEDED);
});

it('a capped sorted set keeps the highest scores', () => {
  const entry = fc.record({ member: fc.nat(7), score: fc.integer({ min: -3, max: 3 }) });
  const step = fc.oneof(fc.array(entry, { maxLength: 6 }), fc.nat(7));
  const property = fc.asyncProperty(fc.array(step), async (steps) => {
    const sorted = setUp().collections.sortedSet('s', { maxSize: 4 });
    let model = [];
    for (const step of steps) {
      const scores = new Map(model.map(({ member, score }) => [member, score]));
      if (Array.isArray(step)) {
        for (const { member, score } of step) scores.set(member, score);
        expect(await sorted.add(...step)).toBe(scores.size - model.length);
      } else expect(await sorted.delete(step)).toBe(Number(scores.delete(step)));
      model = Array.from(scores, ([member, score]) => ({ member, score }))
        .sort((a, b) => a.score - b.score || a.member - b.member)
        .slice(-4);
      expect([await sorted.range(), await sorted.size()]).toEqual([model, model.length]);
    }
  });
  return fc.assert(property, SEEDED);
});

it('a change restarts the TTL, except that of a counter', async () => {
  const { clock, collections } = setUp({ ttl: 100 });
  const [list, counter] = [collections.list('l', { ttl: '1s' }), collections.counter('c')];
  await Promise.all([list.push(1, 2), counter.increment()]);
  clock.now = 60;
  await Promise.all([list.pop(), counter.increment()]);
  expect([await list.ttl(), await counter.ttl()]).toEqual([1000, 40]);
  await list.expire(Infinity);
  expect(await list.ttl()).toBe(Infinity);
});

it('refuses bad input, and writes none of its batch', async () => {
  const { driver, collections } = setUp();
  const refusals = {
    INVALID_ARGUMENT: [
      () => collections.list('l').push(1, undefined),
      () => collections.set('s').add('a', {}),
      () => collections.set('s').add(Number.NaN),
      () => collections.hash('h').set(new Map([['a', 1]])),
      () => collections.sortedSet('z').add({ member: 'a', score: Infinity }),
      () => collections.sortedSet('z').add({ member: 'a', score: 1 }, { member: null, score: 1 }),
      () => collections.sortedSet('z', { maxSize: 0 }),
      () => collections.counter('c').increment(0.5),
      () => collections.hash(''),
      () => collections.topic('t').listen('nobody'),
    ],
    LIMIT_EXCEEDED: [
      () => collections.set('s').add('a', 'x'.repeat(1001)),
      () => collections.hash('h').set({ a: 1, b: Buffer.alloc(2 ** 20) }),
      () => collections.list('l').push(...Array(10_001).fill(1)),
      () => collections.topic('t', { compress: true }).publish(Buffer.alloc(2 ** 24)),
    ],
  };
  for (const [code, calls] of Object.entries(refusals)) {
    for (const call of calls) await expect(async () => call(), `${call}`).rejects.toThrow(code);
  }
  expect(driver.bytes).toBe(0);
  await collections.counter('c').increment(Number.MAX_SAFE_INTEGER);
  await expect(collections.counter('c').increment()).rejects.toThrow(/^LIMIT_EXCEEDED/);
});

it('a topic reports what it cannot read or its listener throws, and goes on', async () => {
  const { driver, collections } = setUp();
  const [heard, errors, onGap] = [[], [], vi.fn()];
  const listener = async (message) =>
    message === 'bad' ? Promise.reject(message) : heard.push(message);
  const onError = (error) => errors.push(error.code ?? error);
  const topic = collections.topic('t');
  await topic.listen(listener, { onError, onGap });
  const swollen = pack([true, deflateRawSync(Buffer.alloc(2 ** 24 + 1))]);
  for (const bytes of [Buffer.of(0), Buffer.of(9), swollen]) {
    await driver.publish('beamstore:{topic:t}', bytes);
  }
  await Promise.all([topic.publish('bad'), topic.publish('good')]);
  await driver.close();
  expect(errors).toEqual(['CORRUPT_DATA', 'NEWER_FORMAT', 'CORRUPT_DATA', 'bad']);
  expect([heard, onGap.mock.calls.length]).toEqual([['good'], 1]);
});

it('keeps a call in its place when the change ahead of it has only just ended', async () => {
  const list = setUp().collections.list('l');
  await list.push(1, 2);
  const popping = list.pop();
  list.clear();
  await popping;
  expect(await list.size()).toBe(0);
});

it('gives a rank as it was before a later call', async () => {
  const chart = setUp().collections.sortedSet('s');
  await chart.add({ member: 'a', score: 1 }, { member: 'b', score: 2 });
  expect(await Promise.all([chart.rank('b'), chart.clear()])).toEqual([1, true]);
});

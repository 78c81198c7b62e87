import { readFileSync } from 'node:fs';
import { BeamstoreError } from '@beamstore/core';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { SqliteDriver } from '../../../examples/sqlite-driver/sqlite-driver.ts';
import { NotificationCodec, topicOf } from '../src/database/notifications.ts';
import { SpanSet } from '../src/database/spans.ts';

const value = Buffer.from('value');
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const set = (key, ttl?) => ({ type: 'set', key, value, ttl });
const put = (key, field) => ({ type: 'put', key, field: Buffer.from(field), value });

/** Notes each transaction. `before` runs ahead of it, and can delay or fail it. */
class WatchedDriver extends SqliteDriver {
  log = [];
  before = async (_partitions) => {};

  constructor() {
    super(':memory:');
    onTestFinished(() => this.close());
  }

  async transact(partitions, body) {
    const entry = { partitions, loads: [], changes: undefined };
    this.log.push(entry);
    await this.before(partitions);
    return super.transact(partitions, (open) =>
      body({
        load: (query) => entry.loads.push(query) && open.load(query),
        write: (changes) => open.write(Object.assign(entry, { changes }).changes),
      }),
    );
  }

  async transactionsOf(work) {
    this.log = [];
    await work();
    return this.log;
  }
}

describe('loads', () => {
  it('are one for a commit with guards, a counter, or the state of a queue', async () => {
    const driver = new WatchedDriver();
    const append = { type: 'append', key: '{p}q', values: [value] };
    await driver.commit({ writes: [set('{p}a'), put('{p}m', 'f'), append] });
    await driver.increment('n', 1);
    const guards = [
      { key: '{p}a', is: value },
      { key: '{p}m', field: Buffer.from('f'), is: value },
    ];
    const log = await driver.transactionsOf(async () => {
      await driver.commit({ guards, writes: [set('{p}b'), put('{p}m', 'g'), append] });
      await driver.increment('n', 1);
      await driver.describeQueue('{p}q');
    });
    expect(log.map(({ loads }) => loads.length)).toEqual([1, 1, 1]);
  });

  it('do not grow with the number of takes, acknowledgements or trims', async () => {
    const driver = new WatchedDriver();
    const [key, group] = ['q', 'g'];
    const values = times(900, () => value);
    await driver.commit({
      writes: [
        { type: 'join', key, group, from: 'first' },
        { type: 'append', key, values },
      ],
    });
    const log = await driver.transactionsOf(async () => {
      const taken = await driver.take(key, group, { limit: 600, hold: 0 });
      const end = ({ id }, at) =>
        at < 300
          ? { type: 'acknowledge', key, group, ids: [id] }
          : { type: 'trim', key, through: id };
      await Promise.all(taken.map((one, at) => driver.commit({ writes: [end(one, at)] })));
    });
    expect(log.map(({ loads }) => loads.length)).toEqual([2, 2]);
    expect((await driver.describeQueue(key)).length).toBe(300);
  });

  it('bring no value that is replaced, and no entry that is removed or counted', async () => {
    const driver = new WatchedDriver();
    await driver.commit({ writes: [set('{p}a'), ...times(50, (at) => put('{p}m', `${at}`))] });
    const log = await driver.transactionsOf(async () => {
      expect(await driver.count('{p}m')).toBe(50);
      await driver.commit({
        writes: [set('{p}a'), { type: 'removeRange', key: '{p}m', bounds: {} }],
      });
    });
    const loads = log.flatMap((entry) => entry.loads);
    expect(loads.flatMap(({ ranges }) => ranges)).toEqual([]);
    expect(loads.flatMap(({ keys }) => keys).some(({ withValue }) => withValue)).toBe(false);
  });

  it('that answer too little are named', async () => {
    const driver = new WatchedDriver();
    driver.transact = (_, body) => body({ load: () => ({ now: 0, keys: [] }) });
    await expect(driver.get('a')).rejects.toThrow(/STORE_FAILED.*asked for 1 keys and gave 0/);
  });
});

describe('calls', () => {
  it('of one tick share transactions, of up to 64 partitions', async () => {
    const driver = new WatchedDriver();
    const log = await driver.transactionsOf(() =>
      Promise.all(times(200, (at) => driver.set(`${at % 100}`, value))),
    );
    expect(log.map(({ partitions }) => partitions.length)).toEqual([64, 36]);
  });

  it('wait for a slow transaction only in its partition or on its channel', async () => {
    const driver = new WatchedDriver();
    const { promise: slow, resolve } = deferred();
    driver.before = (partitions) => partitions.includes('slow') && slow;
    const publish = { type: 'publish', channel: 'c', message: value };
    const ended = [];
    const calls = [driver.commit({ writes: [set('slow'), publish] })];
    await vi.waitFor(() => expect(driver.log).toHaveLength(1));
    calls.push(driver.get('slow'), driver.commit({ writes: [set('other'), publish] }));
    for (const call of calls) call.then(() => ended.push(call));
    await driver.set('free', value);
    expect(ended).toEqual([]);
    resolve();
    expect((await Promise.all(calls))[1]).toEqual(value);
  });

  it('that waited while the database was away fail without waiting again', async () => {
    const driver = new WatchedDriver();
    driver.before = () => Promise.reject(new BeamstoreError('UNAVAILABLE', 'It is away.'));
    const calls = times(2000, (at) => driver.set(`${at}`, value).catch(({ code }) => code));
    expect(new Set(await Promise.all(calls))).toEqual(new Set(['UNAVAILABLE']));
    expect(driver.log).toHaveLength(4);
    driver.before = async () => {};
    expect(await driver.get('0')).toBeUndefined();
  });

  it('come before a listing that is made after them', async () => {
    const driver = new WatchedDriver();
    const setting = driver.set('a', value);
    expect(await driver.clear('')).toBe(1);
    await setting;
  });
});

it('sweeps an expired map with its entries, though nothing reads it', async () => {
  const driver = new WatchedDriver();
  await driver.commit({ writes: [put('m', 'f'), { type: 'expire', key: 'm', ttl: 1 }] });
  const name = Buffer.from('m');
  await vi.waitFor(() => {
    const swept = { deletedKeys: [name], deletedEntries: [{ name }] };
    expect(driver.log.at(-1).changes).toMatchObject(swept);
  }, 30_000);
});

it('keeps messages in the instance if the database cannot carry them', async () => {
  class Unshared extends SqliteDriver {}
  Unshared.prototype.listen = undefined;
  const driver = new Unshared(':memory:');
  onTestFinished(() => driver.close());
  const onMessage = vi.fn();
  await driver.subscribe('c', { onMessage });
  await driver.publish('c', value);
  expect([driver.capabilities.shared, onMessage.mock.calls]).toEqual([false, [[value]]]);
});

it('finds the gaps between spans as a plain list would', () => {
  const letters = [...'abcdefgh'];
  const span = fc.tuple(fc.constantFrom(...letters), fc.constantFrom(...letters));
  const has = (spans, letter) => spans.some(([start, end]) => start <= letter && letter < end);
  const property = fc.property(fc.array(span), span, (added, asked) => {
    const spans = new SpanSet();
    for (const one of added) spans.add(one);
    for (const letter of letters) {
      const isIn = has(added, letter);
      expect([spans.has(letter), has(spans.spans, letter)]).toEqual([isIn, isIn]);
      expect(has(spans.gapsIn(asked), letter)).toBe(has([asked], letter) && !isIn);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe('notifications', () => {
  it('are short and distinct, and give the same messages back', () => {
    const size = fc.constantFrom(0, 1, 5842, 5846, 5847, 5850, 11_696, 40_000);
    const property = fc.property(fc.array(fc.tuple(fc.constantFrom('a', 'b'), size)), (sizes) => {
      const sent = sizes.map(([channel, length], at) => ({
        channel,
        message: Buffer.alloc(length, at),
      }));
      const [notes, receiver] = [new NotificationCodec().encode(sent), new NotificationCodec()];
      for (const { text } of notes) expect(text).toMatch(/^[ -~]{1,7900}$/);
      expect(new Set(notes.map(({ text }) => text)).size).toBe(notes.length);
      const found = notes.flatMap((note) =>
        receiver.decode(note).map((one) => note.topic + one.toString('hex')),
      );
      expect(found).toEqual(
        sent.map(({ channel, message }) => topicOf(channel) + message.toString('hex')),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('of two senders may be mixed, and a message without its start is left out', () => {
    const [first, second, third] = [1, 2, 3].map((byte) =>
      new NotificationCodec().encode([{ channel: 'c', message: Buffer.alloc(8000, byte) }]),
    );
    const receiver = new NotificationCodec();
    const mixed = [third[1], first[0], second[0], second[1], first[1]];
    expect(mixed.flatMap((note) => receiver.decode(note)).map((one) => one.at(-1))).toEqual([2, 1]);
  });
});

it('has a worked example of at most 100 lines, which the guide lists', () => {
  const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
  const example = read('examples/sqlite-driver/sqlite-driver.ts');
  expect(example.trimEnd().split('\n').length).toBeLessThanOrEqual(100);
  expect(read('docs/writing-an-adapter.md')).toContain(`\`\`\`ts\n${example}\`\`\``);
});

function deferred() {
  let resolve: () => void;
  const promise = new Promise((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}

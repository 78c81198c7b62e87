import { MemoryDriver } from '@beamstore/adapter-memory';
import { BeamstoreError, ShardedDriver } from '@beamstore/core';
import { testDriver } from '@beamstore/test-suite';
import { describe, expect, it, vi } from 'vitest';
import { intercepted } from '../packages/test-suite/src/media/fixtures.js';

const memories = (names: string, options = {}) =>
  Object.fromEntries([...names].map((name) => [name, new MemoryDriver(options)]));
const keys = Array.from({ length: 3000 }, (_, index) => `key ${index}`);
const placed = (names: string) => {
  const driver = new ShardedDriver({ shards: memories(names) });
  return keys.map((key) => driver.shardOf(key));
};
const message = (channel: string, text: string) => ({
  type: 'publish',
  channel,
  message: Buffer.from(text),
});
const touch = (key: string) => ({ type: 'set', key, value: Buffer.of(1) });

async function listen(driver, channel: string) {
  const events: string[] = [];
  const subscription = await driver.subscribe(channel, {
    onMessage: (bytes) => events.push(String(bytes)),
    onGap: () => events.push(subscription.connected ? 'gap' : 'lost'),
  });
  return events;
}

let now = 0;

testDriver('ShardedDriver over three in memory', {
  create: () => new ShardedDriver({ shards: memories('abc', { clock: () => now }) }),
  advance(ms) {
    now += ms;
  },
});

describe('ShardedDriver', () => {
  const routes = { here: 'a', there: 'b', news: 'b' };

  it('places partitions as it always has, whatever the order of the shards', () => {
    expect(placed('abc').slice(0, 24).join('')).toMatchInlineSnapshot(`"acaacbbbccabababcbbbcacb"`);
    expect(placed('cab')).toEqual(placed('abc'));
  });

  it('spreads partitions evenly, and moves them only to a new shard', () => {
    const [before, after] = [placed('abc'), placed('abcd')];
    for (const name of 'abcd') {
      expect(Math.abs(after.filter((one) => one === name).length - 750)).toBeLessThan(100);
    }
    expect(after.filter((name, index) => name !== 'd' && name !== before[index])).toEqual([]);
  });

  it('follows a static route for a tag and for a plain key', async () => {
    for (const name of 'abc') {
      const shards = memories('abc');
      const driver = new ShardedDriver({ shards, routes: { pinned: name } });
      await driver.setMany(['x:{pinned}:1', 'pinned'].map(touch));
      expect(await shards[name].deleteMany(['x:{pinned}:1', 'pinned'])).toBe(2);
    }
  });

  it('lists only what it can read, and leaves its shards open', async () => {
    const shards = memories('ab');
    const driver = new ShardedDriver({ shards, routes });
    await shards.b.set('here', Buffer.of(1));
    await driver.set('there', Buffer.of(1));
    expect(await driver.clear('')).toBe(1);
    await driver.close();
    expect(await shards.b.get('here')).toEqual(Buffer.of(1));
  });

  it('can do only what every shard can', () => {
    const lesser = Object.assign(new MemoryDriver(), {
      capabilities: { commits: true, ttl: true },
    });
    const { capabilities } = new ShardedDriver({ shards: { ...memories('a'), lesser } });
    expect(Object.keys(capabilities).filter((name) => capabilities[name])).toEqual([
      'ttl',
      'commits',
    ]);
  });

  it('keeps the order of messages behind a commit on a slow shard', async () => {
    const { a, b } = memories('ab');
    const slow = intercepted(a, 'commit', () => new Promise(setImmediate));
    const driver = new ShardedDriver({ shards: { a: slow, b }, routes });
    const events = await listen(driver, 'news');
    await Promise.all([
      driver.commit({ writes: [touch('here'), message('news', '1')] }),
      driver.commit({ guards: [{ key: 'here', is: 'absent' }], writes: [message('news', 'no')] }),
      driver.commit({ writes: [touch('there'), message('news', '2')] }),
      driver.publish('news', Buffer.from('3')),
    ]);
    await vi.waitFor(() => expect(events).toEqual(['1', '2', '3']), 30_000);
  });

  it(`reports a gap when a commit's message never reaches its shard`, async () => {
    const { a, b } = memories('ab');
    const broken = intercepted(b, 'publish', () => {
      throw new BeamstoreError('UNAVAILABLE', 'It is down.');
    });
    const events = await listen(new ShardedDriver({ shards: { a, b }, routes }), 'news');
    const sender = new ShardedDriver({ shards: { a, b: broken }, routes });
    const result = await sender.commit({ writes: [touch('here'), message('news', 'lost')] });
    expect(result.committed).toBe(true);
    await expect(sender.publish('news', Buffer.of(1))).rejects.toThrow(/^UNAVAILABLE/);
    await vi.waitFor(() => expect(events).toEqual(['gap']), 30_000);
  });

  it('passes on the gap of any shard, once', async () => {
    const shards = memories('ab');
    const driver = new ShardedDriver({ shards, routes });
    const events = await listen(driver, 'news');
    await listen(driver, 'other');
    await shards.a.close();
    await vi.waitFor(() => expect(events).toEqual(['lost']), 30_000);
    await expect(listen(driver, 'third')).rejects.toThrow(/^CLOSED/);
  });

  it.each([
    [undefined],
    [{ shards: {} }],
    [{ shards: [new MemoryDriver()] }],
    [{ shards: { a: 'redis://127.0.0.1' } }],
    [{ shards: memories('a'), routes: { x: 'b' } }],
    [{ shards: memories('a'), route: {} }],
  ])('refuses bad options, case %#', (options) => {
    expect(() => new ShardedDriver(options)).toThrow(/^INVALID_ARGUMENT/);
  });
});

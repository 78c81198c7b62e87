// What a queue's calls make Redis do. A few commands take longer the more a stream holds, whatever
// they reply, so these tests look at which commands run as well as at how many.

import { JobBus } from '@beamstore/core';
import { describe, expect, it } from 'vitest';
import { noRedis } from '../../../test/support/tools.js';
import { clients } from './support/clients.js';
import { bytes, closing, times, until, useRedis } from './support/fixtures.js';

describe.skipIf(noRedis).each(clients)('the cost of queues through $name', ({ Driver }) => {
  const redis = useRedis();

  /** The commands that scripts run during `work`. */
  async function commandsOf(work) {
    const [monitor, commands] = [await redis.admin.monitor(), []];
    let ended = false;
    monitor.on('monitor', (_time, command, source) => {
      if (source === 'lua' && !ended) commands.push(command);
      ended ||= command[0] === 'echo';
    });
    await work();
    await redis.admin.echo('end');
    await until(() => expect(ended).toBe(true));
    monitor.disconnect();
    return commands;
  }

  it('is the same to take 100 entries when 50,000 are held as when 1000 are', async () => {
    const driver = closing(new Driver(redis.url));
    async function costWith(held) {
      const key = `held${held}`;
      const append = (count) =>
        driver.commit({
          writes: [{ type: 'append', key, values: times(count, () => bytes('j')) }],
        });
      await driver.commit({ writes: [{ type: 'join', key, group: 'g', from: 'first' }] });
      for (let done = 0; done < held; done += 1000) {
        await append(1000);
        await driver.take(key, 'g', { limit: 1000, hold: '1h', token: 1 });
      }
      await append(100);
      await driver.take(key, 'g', { limit: 50, hold: 0, token: 2 });
      return commandsOf(async () => {
        const taken = await driver.take(key, 'g', {
          limit: 100,
          hold: '1m',
          claim: true,
          token: 3,
        });
        expect(taken).toHaveLength(100);
        const { id, deliveries } = taken[0];
        await driver.commit({
          writes: [{ type: 'hold', key, group: 'g', id, deliveries, hold: 9 }],
        });
      });
    }
    const [few, many] = [await costWith(1000), await costWith(50_000)];
    expect(many.map(([name]) => name)).toEqual(few.map(([name]) => name));
    // With IDLE, XPENDING walks the pending entries, and on Redis 8 so does XCLAIM.
    expect(many.flat()).not.toContain('IDLE');
    const ranges = many.filter((command) => command[0] === 'XPENDING' && command.length > 3);
    expect(ranges.map(([, , , from, to]) => from === to)).toEqual(times(51, () => true));
  });

  it.each([
    ['waiting', 0],
    ['running', 1],
  ])('has no copy of a large first job that is %s, to send a small one', async (name, taken) => {
    const driver = closing(new Driver(redis.url));
    const queue = new JobBus({ driver }).queue(name, { maxLength: 100 });
    await queue.send(Buffer.alloc(500_000), { waitFor: ['g'] });
    if (taken) await driver.take(`beamstore:{queue:${name}:0}:jobs`, 'g', { limit: 1, hold: '1h' });
    const commands = await commandsOf(() => queue.send(1, { waitFor: ['g'] }));
    expect(commands.map(([command]) => command)).toContain('XADD');

    let copied = 0;
    for (const command of commands.filter(([one]) => /^X(INFO|(REV)?RANGE|READ)/.test(one)))
      copied += JSON.stringify(await redis.admin.call(...command)).length;
    expect(copied).toBeLessThan(2000);
  });
});

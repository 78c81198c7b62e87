// The other processes of the tests: node child.mjs <role> <folder>. Each says lines of JSON.

import { readFileSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { openEnvironment } from '../dist/environment.js';
import { LmdbDriver } from '../dist/index.js';

const [role, path] = process.argv.slice(2);
const driver = new LmdbDriver(path);
const say = (value) => writeSync(1, `${JSON.stringify(value)}\n`);
const outcome = (call) =>
  call.then(
    () => 'ok',
    (error) => error.code,
  );
const blockUntilResumed = () => readFileSync(0);

const roles = {
  async increment() {
    say((await driver.increment('n', 1)).value);
  },

  async contend() {
    for (let done = 0; done < 50; ) {
      await driver.increment('attempts', 1);
      const old = await driver.get('swapped');
      const { committed } = await driver.commit({
        guards: [{ key: 'swapped', is: old ?? 'absent' }],
        writes: [{ type: 'set', key: 'swapped', value: Buffer.from(`${Number(old ?? 0) + 1}`) }],
      });
      if (committed) done++;
      else say('lost');
    }
  },

  async reopen() {
    for (let round = 0; round < 100; round++) {
      const brief = new LmdbDriver(path);
      await (round % 10 ? brief.get('n') : brief.increment('n', 1));
      await brief.close();
      await sleep(Math.random() * 3);
    }
  },

  async writeForEver() {
    for (let round = await driver.count('{a}index'); ; round++) {
      const field = Buffer.from(`${round}`.padStart(8, '0'));
      await driver.commit({
        writes: [
          { type: 'set', key: '{a}first', value: Buffer.alloc(400_000, field) },
          { type: 'put', key: '{a}index', field, value: field },
          { type: 'set', key: '{a}last', value: Buffer.alloc(400_000, field) },
        ],
      });
      say(round);
    }
  },

  holdWriteLock() {
    const { database, transact } = openEnvironment(path);
    transact(() => {
      database.putSync(Buffer.from('!beamstore'), Buffer.from('never committed'));
      say('holding');
      blockUntilResumed();
    });
  },

  async exitMidWrite() {
    await driver.get('n');
    void driver.increment('n', 1);
    setImmediate(() => process.exit(0));
  },

  async echo() {
    await driver.subscribe('ping', { onMessage: (message) => driver.publish('pong', message) });
    say('listening');
  },

  async fallBehind() {
    const subscription = await driver.subscribe('news', {
      onGap: () => say(`gap, connected: ${subscription.connected}`),
      onMessage: (message) => message.length < 100 && say(`${message}`),
    });
    say('listening');
    blockUntilResumed();
  },

  async leaveOpen() {
    await driver.set('a', Buffer.of(1), { ttl: '1h' });
    const subscription = await driver.subscribe('news', { onMessage() {} });
    await driver.publish('news', Buffer.of(1));
    await subscription.close();
    say('idle');
  },

  async overfill() {
    const sizes = [10, 20_000_000, 10];
    const writes = sizes.map((size, index) => driver.set(`${index}`, Buffer.alloc(size)));
    say(await Promise.all(writes.map(outcome)));
  },

  async unprivileged() {
    if (process.getuid() === 0) process.setuid(65534);
    say(await outcome(driver.set('a', Buffer.of(1))));
  },

  async read() {
    say(await outcome(driver.get('a')));
  },

  census() {
    const { database } = openEnvironment(path);
    const tags = [...database.getKeys()].map((key) => key.toString('latin1', 0, 1));
    say([...new Set(tags)].join(''));
  },
};

await roles[role]();

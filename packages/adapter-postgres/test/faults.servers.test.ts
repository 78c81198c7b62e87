import { JobBus } from '@beamstore/core';
import pg from 'pg';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { startProxy } from '../../redis-common/test/support/proxy.ts';
import { cutConnections, times, until, usePostgres, value } from './support.ts';

const server = usePostgres({ deadlock_timeout: '100ms' });

const restart = (signal) => () => server.kill(signal).then(server.start);
const FAULTS = [
  restart('SIGQUIT'),
  () => cutConnections(server.url),
  restart('SIGINT'),
  () => cutConnections(server.url),
];

/** Makes each fault in turn, with work done before, between and after them. */
async function underFaults(progress) {
  for (const fault of [...FAULTS, () => {}]) {
    const before = progress();
    await until(() => expect(progress()).toBeGreaterThan(before + 100));
    await fault();
  }
}

async function proxied(options) {
  const proxy = await startProxy(server.port);
  onTestFinished(() => proxy.stop());
  const driver = server.open(options, server.urlAt(proxy.port));
  await driver.set('a', value);
  return { proxy, driver, direct: server.open({ schema: driver.schema }) };
}

describe('through crashes, restarts and cut connections', () => {
  it('loses no commit that resolved, applies none twice or by halves, and hangs in none', async () => {
    const first = server.open();
    const drivers = [first, server.open({ schema: first.schema })];
    const outcomes = [];
    let isOver = false;
    const writers = times(16, async (writer) => {
      while (!isOver) {
        const outcome = { tag: `{${writer % 4}}`, id: outcomes.length };
        outcomes.push(outcome);
        const { tag, id } = outcome;
        const writes = [
          { type: 'set', key: tag + id, value },
          { type: 'append', key: `${tag}log`, values: [Buffer.from(`${id}`)] },
        ];
        outcome.code = await drivers[writer % 2].commit({ writes }).then(
          () => 'resolved',
          ({ code }) => code,
        );
      }
    });
    await underFaults(() => outcomes.length);
    isOver = true;
    await Promise.all(writers);

    const logged = new Map();
    for (const key of times(4, (tag) => `{${tag}}log`)) {
      for (let page = [{ id: 0 }]; page.length > 0; ) {
        page = await first.peek(key, { from: page.at(-1).id + 1, limit: 1000 });
        for (const entry of page) logged.set(+entry.value, (logged.get(+entry.value) ?? 0) + 1);
      }
    }
    const stored = await first.getMany(outcomes.map(({ tag, id }) => tag + id));
    const allowed = { resolved: [1], OUTCOME_UNKNOWN: [0, 1], UNAVAILABLE: [0] };
    for (const { id, code } of outcomes) {
      expect(logged.get(id) ?? 0).toBe(stored[id] ? 1 : 0);
      expect(allowed[code], code).toContain(logged.get(id) ?? 0);
    }
  });

  it('runs every job that was sent', async () => {
    const queue = new JobBus({ driver: server.open() }).queue('work');
    const [sent, done] = [[], new Set()];
    const consumer = queue.consumer('g', ({ data }) => void done.add(data), {
      concurrency: 20,
      stalledAfter: '1s',
      retries: 20,
    });
    await consumer.on('error', () => {}).play();
    let [next, isOver] = [0, false];
    const senders = times(4, async () => {
      while (!isOver) {
        const data = next++;
        await queue.send(data).then(
          () => sent.push(data),
          () => {},
        );
      }
    });
    await underFaults(() => done.size);
    isOver = true;
    await Promise.all(senders);
    await until(() => expect(sent.filter((data) => !done.has(data))).toEqual([]));
    await consumer.pause();
  });
});

describe('a server that does not answer', () => {
  it('fails every waiting call in time, with nothing written', async () => {
    const { proxy, driver, direct } = await proxied({ timeout: '1s' });
    proxy.muted = true;
    const codeOf = (call) => call.catch(({ code }) => code);
    const read = codeOf(driver.get('a'));
    const writes = await Promise.all(times(5000, (at) => codeOf(driver.set(`${at}`, value))));
    expect(new Set(writes)).toEqual(new Set(['UNAVAILABLE']));
    expect(await read).toMatch(/TIMEOUT|UNAVAILABLE/);
    proxy.cut();
    await until(async () => expect(await driver.get('a')).toEqual(value));
    expect(await direct.clear('')).toBe(1);
  });

  it('leaves a commit in doubt, and it is not sent again', async () => {
    const { proxy, driver, direct } = await proxied();
    const held = proxy.holdRequest('424242');
    const adding = driver.increment('n', 424_242);
    const release = await held;
    proxy.muted = true;
    release();
    await until(async () => expect(await direct.get('n')).toBeDefined());
    proxy.cut();
    await expect(adding).rejects.toMatchObject({ code: 'OUTCOME_UNKNOWN' });
    expect(`${await driver.get('n')}`).toBe('424242');
  });

  it('is noticed by a subscription that is idle', async () => {
    const { proxy, driver, direct } = await proxied({ timeout: '1500ms' });
    const onMessage = vi.fn();
    const subscription = await driver.subscribe('c', { onMessage });
    proxy.muted = true;
    await until(() => expect(subscription.connected).toBe(false));
    proxy.muted = false;
    await until(() => expect(subscription.connected).toBe(true));
    await direct.publish('c', value);
    await until(() => expect(onMessage).toHaveBeenCalledWith(value));
  });

  it('does not hold up close', async () => {
    const { proxy, driver } = await proxied({ timeout: '1h', closeTimeout: 50 });
    await driver.subscribe('c', { onMessage() {} });
    proxy.muted = true;
    const calls = [driver.get('a'), driver.subscribe('d', { onMessage() {} })];
    const codes = Promise.all(calls.map((call) => call.catch(({ code }) => code)));
    await driver.close();
    expect(await codes).toEqual(['CLOSED', 'CLOSED']);
  });
});

it('takes the locks from a process that freezes in a transaction', async () => {
  const { proxy, driver, direct } = await proxied({ timeout: '2s' });
  const held = proxy.holdRequest('424242');
  const frozen = driver.increment('n', 424_242).catch(({ code }) => code);
  await held;
  expect(await direct.increment('n', 1)).toMatchObject({ value: 1 });
  const total = { OUTCOME_UNKNOWN: '1' }[await frozen] ?? '424243';
  expect(`${await direct.get('n')}`).toBe(total);
});

it('gives a large write longer to arrive than it gives a frozen process', async () => {
  const { proxy, driver } = await proxied({ timeout: '2s' });
  const held = proxy.holdRequest('large');
  const setting = driver.set('a', Buffer.alloc(40_000_000, 'large'));
  const release = await held;
  const idle = `SELECT FROM pg_stat_activity
    WHERE state = 'idle in transaction' AND state_change < now() - interval '1.5 s'`;
  await until(async () => expect(await server.query(idle)).toHaveLength(1));
  release();
  await expect(setting).resolves.toBeUndefined();
});

it('tries again after a deadlock with another program', async () => {
  const driver = server.open();
  const writes = (text) =>
    ['{p}a', '{p}b'].map((key) => ({ type: 'set', key, value: Buffer.from(text) }));
  await driver.commit({ writes: writes('old') });
  const other = new pg.Client(server.url);
  await other.connect();
  onTestFinished(() => other.end());
  const lock = (key) =>
    other.query(`SELECT FROM ${driver.schema}.beamstore_keys WHERE name = $1 FOR UPDATE`, [key]);
  // Whoever looks for the deadlock first is rolled back, so only the driver may look.
  await other.query("SET deadlock_timeout = '1h'; BEGIN");
  await server.query(`ALTER ROLE postgres SET deadlock_timeout = '3s'`);
  onTestFinished(() => server.query('ALTER ROLE postgres RESET deadlock_timeout'));
  await lock('{p}b');
  const committing = server
    .open({ schema: driver.schema, timeout: '1m' })
    .commit({ writes: writes('new') });
  const waiting = () => server.query('SELECT FROM pg_locks WHERE NOT granted');
  await until(async () => expect(await waiting()).toHaveLength(1));
  await lock('{p}a');
  await other.query('COMMIT');
  expect(await committing).toEqual({ committed: true, replaced: [1, 1] });
  const deadlocks = () => server.query('SELECT sum(deadlocks)::int AS n FROM pg_stat_database');
  await until(async () => expect(await deadlocks()).toEqual([{ n: 1 }]));
});

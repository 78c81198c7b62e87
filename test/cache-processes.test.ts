import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { IoredisDriver } from '@beamstore/adapter-ioredis';
import { Cache } from '@beamstore/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { root } from '../scripts/workspace.mjs';
import { noRedis } from './support/tools.js';
import { sharedAdapters, sharedStore } from './support/worker.js';

const PATIENCE = { timeout: 30_000, interval: 10 };
const HEAR = `const hear = () => new Promise((go) => process.stdin.once('data', go).resume());`;
const END = 'await cache.close(); process.stdin.destroy();';

function open(options) {
  const cache = new Cache({ logger: { warn() {} }, ...options });
  onTestFinished(() => cache.close());
  return cache;
}

describe.each(sharedAdapters)('processes on %s', (adapter) => {
  it('run one loader between them, and hear of its value and of later writes', async () => {
    const { driver, start } = await sharedStore(adapter);
    const workers = [1, 2, 3].map(() =>
      start(`${HEAR}
        const cache = new beamstore.Cache({ store: driver, l1: { ttl: Infinity } });
        const load = async () => {
          await driver.increment('loads', 1);
          while (!(await driver.get('go'))) await new Promise((go) => setTimeout(go, 10));
          return process.pid;
        };
        const calls = Array.from({ length: 20 }, () => cache.getOrSet('k', load, { tags: ['t'] }));
        await cache.get('other');
        say('asking');
        say([...new Set(await Promise.all(calls))]);
        while (await cache.has('k')) await new Promise((go) => setTimeout(go, 10));
        say('gone');
        ${END}`),
    );
    const all = () => Promise.all(workers.map((worker) => worker.next()));
    await all();
    await driver.set('go', Buffer.of(1));
    const [first, ...others] = await all();
    expect([first.length, ...others]).toEqual([1, first, first]);
    expect(String(await driver.get('loads'))).toBe('1');
    await open({ store: driver }).invalidateTags(['t']);
    expect(await all()).toEqual(['gone', 'gone', 'gone']);
    expect(await Promise.all(workers.map((worker) => worker.exited))).toEqual([0, 0, 0]);
  });

  it('take over from a loader that is killed with -9', async () => {
    const { driver, start } = await sharedStore(adapter);
    const worker = start(`${HEAR}
      const cache = new beamstore.Cache({ store: driver, lease: 900 });
      await cache.getOrSet('k', () => (say('loading'), hear()));`);
    await worker.next();
    const lease = 'cache:lease:{:k}';
    const loader = vi.fn(() => 'taken over');
    const waiting = open({ store: driver, lease: 900 }).getOrSet('k', loader);

    let left = await driver.ttl(lease);
    await vi.waitUntil(async () => {
      const before = left;
      left = await driver.ttl(lease);
      return left > before;
    }, PATIENCE);
    expect(loader).not.toHaveBeenCalled();
    worker.child.kill('SIGKILL');
    expect(await waiting).toBe('taken over');
  });
});

describe.skipIf(noRedis)('on Redis', () => {
  it('stores nothing from a loader whose process was frozen through a delete', async () => {
    const { driver, start } = await sharedStore('ioredis');
    const worker = start(`${HEAR}
      const cache = new beamstore.Cache({ store: driver });
      say(await cache.getOrSet('k', async () => (say('loading'), await hear(), 'old')));
      say([(await cache.get('k')) ?? null, cache.stats().discards]);
      ${END}`);
    await worker.next();
    worker.child.kill('SIGSTOP');
    const cache = open({ store: driver });
    await cache.delete('k');
    worker.child.stdin.write('\n');
    worker.child.kill('SIGCONT');
    expect([await worker.next(), await worker.next()]).toEqual(['old', [null, 1]]);
    expect(await cache.get('k')).toBeUndefined();
  });

  it('falls back to the loader while Redis is down, and trusts nothing from before', async () => {
    const { redis } = await sharedStore('ioredis');
    const driver = new IoredisDriver(redis.url, { timeout: 500 });
    onTestFinished(() => driver.close());
    const cache = open({ store: driver, retryAfter: 50, l1: { ttl: Infinity } });
    await vi.waitFor(() => cache.set('k', 'before'), PATIENCE);
    await redis.kill();
    await vi.waitUntil(() => cache.stats().gaps > 0, PATIENCE);
    expect(await cache.getOrSet('k', () => 'loaded')).toBe('loaded');
    await expect(cache.delete('k')).rejects.toMatchObject({ name: 'BeamstoreError' });
    expect(cache.stats()).toMatchObject({ deletes: 0, l1: { entries: 0 } });

    await redis.restart();
    await vi.waitFor(async () => {
      expect(await cache.getOrSet('k', () => 'after')).toBe('after');
      expect(cache.stats().l1.entries).toBe(1);
    }, PATIENCE);
  });

  it('invalidates a pattern and clears without KEYS', async () => {
    const { driver } = await sharedStore('node-redis', ['--rename-command', 'KEYS', '']);
    const cache = open({ store: driver });
    await cache.setMany(
      Array.from({ length: 1500 }, (_, at) => ({ key: `${at % 2}:${at}`, value: at })),
    );
    expect([await cache.invalidatePattern('1:*'), await cache.clear()]).toEqual([750, 750]);
  });
});

it('lets a process end whose cache on memory was never closed', async () => {
  const program = `
    import { Cache } from 'beamstore';
    import { MemoryDriver } from 'beamstore/memory';
    for (const cache of [new Cache(), new Cache({ store: new MemoryDriver() })]) {
      await cache.getOrSet('k', () => 1, { ttl: '1h', tags: ['t'], timeout: '1h' });
      await new Promise((loading) => cache.getOrSet('hung', () => new Promise(loading)));
    }
    console.log('done');`;
  const args = ['--input-type=module', '-e', program];
  const { stdout } = await promisify(execFile)(process.execPath, args, {
    cwd: root,
    timeout: 30_000,
  });
  expect(stdout).toBe('done\n');
});

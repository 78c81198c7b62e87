import { MemoryDriver } from '@beamstore/adapter-memory';
import { BeamstoreError, Locks, locked } from '@beamstore/core';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);
const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const outcome = (call: Promise<unknown>) => call.catch((error) => error);
const away = () => Promise.reject(new BeamstoreError('UNAVAILABLE', 'The store is away.'));

let driver: MemoryDriver;
let locks: Locks;

beforeEach(() => {
  vi.useFakeTimers();
  driver = new MemoryDriver();
  locks = new Locks({ driver, ttl: '1s' });
});
afterEach(() => void vi.useRealTimers());

describe('waiting', () => {
  it('starts the whole TTL at the acquisition', async () => {
    await locks.acquire('a', { ttl: '2s' });
    const waiting = locks.acquire('a');
    await pass(2000);
    await waiting;
    await pass(999);
    expect(await locks.tryAcquire('a')).toBeNull();
    await pass(1);
    expect(await locks.tryAcquire('a')).not.toBeNull();
  });

  it('gets a lock when it expires, having lost the race for it', async () => {
    const [, loser] = [locks, new Locks({ driver })].map((one) => one.acquire('a', { ttl: 100 }));
    const got = vi.fn();
    loser.then(got);
    await pass(100);
    expect(got).toHaveBeenCalled();
  });

  it('is woken by a release, with no time passing, in the order of the calls', async () => {
    const first = await locks.acquire('a', { ttl: '1h' });
    const order: number[] = [];
    const waiters = [1, 2, 3].map((n) => locks.withLock('a', () => order.push(n)));
    await pass(1);
    await first.release();
    await Promise.all(waiters);
    expect(order).toEqual([1, 2, 3]);
  });

  it('has one waiter of many ask the store', async () => {
    await locks.acquire('a', { ttl: '1h' });
    const commit = vi.spyOn(driver, 'commit');
    const waiters = Array.from({ length: 50 }, () => outcome(locks.acquire('a', { timeout: 900 })));
    await pass(899);
    expect(commit).toHaveBeenCalledTimes(1);
    await pass(1);
    for (const error of await Promise.all(waiters)) expect(error.code).toBe('LOCK_HELD');
  });

  it('polls on a driver without channels', async () => {
    Object.assign(driver, { capabilities: { ...driver.capabilities, channels: false } });
    const first = await locks.acquire('a', { ttl: '1h' });
    const waiting = locks.acquire('a');
    await pass(1);
    await first.release();
    await pass(50);
    expect((await waiting).token).toBeGreaterThan(first.token);
  });

  it('gives back a lock that is granted after the caller has gone', async () => {
    const controller = new AbortController();
    const increment = driver.increment.bind(driver);
    vi.spyOn(driver, 'increment').mockImplementation((...args) => {
      controller.abort();
      return increment(...args);
    });
    expect((await outcome(locks.acquire('a', { signal: controller.signal }))).code).toBe('ABORTED');
    await pass(0);
    expect(await locks.tryAcquire('a')).not.toBeNull();
  });

  it('fails when the driver closes', async () => {
    vi.useRealTimers();
    await locks.acquire('a', { ttl: '1h' });
    const waiting = outcome(locks.acquire('a'));
    await driver.close();
    expect((await waiting).code).toBe('CLOSED');
  });
});

describe('a lock', () => {
  it('lasts as long as its extension', async () => {
    const lock = await locks.acquire('a');
    await lock.extend('5s');
    await pass(4999);
    expect(await locks.tryAcquire('a')).toBeNull();
    await lock[Symbol.asyncDispose]();
    expect(await locks.tryAcquire('a')).not.toBeNull();
  });

  it('has a higher token even after the store has lost everything', async () => {
    const { token } = await locks.acquire('a');
    await driver.clear('');
    await pass(1);
    expect((await locks.acquire('a')).token).toBeGreaterThan(token);
  });

  it('is not granted if it lapsed while its token was drawn', async () => {
    await locks.withLock('a', () => {});
    const increment = driver.increment.bind(driver);
    vi.spyOn(driver, 'increment').mockImplementationOnce(async (...args) => {
      await pass(60_000);
      await locks.tryAcquire('a');
      return increment(...args);
    });
    expect(await locks.tryAcquire('a')).toBeNull();
  });

  it('is granted even if the store is slower than its TTL', async () => {
    const increment = driver.increment.bind(driver);
    vi.spyOn(driver, 'increment').mockImplementation((...args) =>
      pass(50).then(() => increment(...args)),
    );
    expect(await locks.tryAcquire('a', { ttl: 10 })).not.toBeNull();
    await pass(10);
    expect(await locks.tryAcquire('a')).not.toBeNull();
  });

  it('is left free when its token cannot be drawn', async () => {
    vi.spyOn(driver, 'increment').mockImplementationOnce(away);
    expect((await outcome(locks.tryAcquire('a'))).code).toBe('UNAVAILABLE');
    expect(await locks.tryAcquire('a')).not.toBeNull();
  });

  it('refuses bad input', async () => {
    const calls = [
      locks.tryAcquire(''),
      locks.tryAcquire('a', { ttl: Infinity }),
      locks.tryAcquire('a', { timeout: 1 }),
      locks.acquire('a', { timeout: 'soon' }),
      locks.acquire('a', { signal: {} }),
      locks.withLock('a', undefined),
    ];
    for (const error of await Promise.all(calls.map(outcome))) {
      expect(error.code).toBe('INVALID_ARGUMENT');
    }
    expect((await outcome(locks.acquire('a'.repeat(8193)))).code).toBe('LIMIT_EXCEEDED');
    expect(() => new Locks({ driver: { capabilities: { ttl: true } } })).toThrow(
      /commits and count/,
    );
    expect(driver.bytes).toBe(0);
  });
});

describe('withLock', () => {
  const untilLost = ({ signal }) =>
    new Promise((resolve) => signal.addEventListener('abort', resolve));

  it('renews for as long as the work runs, then releases and leaves no timer', async () => {
    const work = locks.withLock('a', ({ signal }) => sleep(10_000).then(() => signal.aborted));
    await pass(9999);
    expect(await locks.tryAcquire('a')).toBeNull();
    await pass(1);
    expect(await work).toBe(false);
    const commit = vi.spyOn(driver, 'commit');
    await pass(10_000);
    expect(commit).not.toHaveBeenCalled();
    expect(await locks.tryAcquire('a')).not.toBeNull();
  });

  it('releases when the work throws, and passes its error on', async () => {
    const error = new Error('mine');
    expect(await outcome(locks.withLock('a', () => Promise.reject(error)))).toBe(error);
    expect(await locks.tryAcquire('a')).not.toBeNull();
  });

  it('aborts the work at the renewal after the lock is taken away', async () => {
    const work = outcome(locks.withLock('a', untilLost));
    await pass(1);
    await driver.clear('');
    const usurper = await locks.acquire('a');
    await pass(334);
    expect((await work).code).toBe('LOCK_LOST');
    expect(await usurper.release()).toBe(true);
  });

  it('rides out a short outage, and aborts once a whole TTL has gone unconfirmed', async () => {
    const spy = vi.fn(untilLost);
    const work = outcome(locks.withLock('a', spy));
    await pass(0);
    const [{ signal }] = spy.mock.lastCall;
    const commit = vi.spyOn(driver, 'commit').mockImplementationOnce(away);
    await pass(1400);
    commit.mockImplementation(away);
    await pass(900);
    expect(signal.aborted).toBe(false);
    await pass(40);
    expect(signal.reason.code).toBe('LOCK_LOST');
    expect((await work).code).toBe('LOCK_LOST');
  });

  it('fails if only the release finds that the lock has gone', async () => {
    expect((await outcome(locks.withLock('a', () => driver.clear('')))).code).toBe('LOCK_LOST');
  });
});

describe('@locked', () => {
  class Editor {
    locks = locks;
    async cut(clip: string) {
      await sleep(100);
      return `cut ${clip}`;
    }
  }
  const { cut } = Editor.prototype;
  const dialects = {
    standard: (decorator) => decorator(cut, { kind: 'method', name: 'cut' }),
    experimental: (decorator) => decorator(Editor.prototype, 'cut', { value: cut }).value,
  };

  it.each(Object.entries(dialects))('holds a lock around a method (%s)', async (_, apply) => {
    const byClip = apply(locked((self) => self.locks, { name: 'cut:{0}', timeout: 0 }));
    const byName = apply(locked(locks));
    const byFunction = apply(locked(locks, { name: (clip) => `cut:${clip}`, timeout: 0 }));
    const editor = new Editor();
    const calls = [byClip.call(editor, 'a'), byClip.call(editor, 'b'), byName.call(editor, 'c')];
    expect((await outcome(byFunction.call(editor, 'a'))).code).toBe('LOCK_HELD');
    expect(await locks.tryAcquire('Editor.cut')).toBeNull();
    await pass(200);
    expect(await Promise.all(calls)).toEqual(['cut a', 'cut b', 'cut c']);
  });

  it('refuses what is not a method', () => {
    expect(() => locked(locks)(undefined, { kind: 'field' })).toThrow(/^INVALID_ARGUMENT/);
    expect(() => locked({})).toThrow(/^INVALID_ARGUMENT/);
  });
});

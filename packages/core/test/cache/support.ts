import { MemoryDriver } from '@beamstore/adapter-memory';
import { BeamstoreError, Cache, type CacheOptions } from '@beamstore/core';
import { afterEach, beforeEach, onTestFinished, vi } from 'vitest';

/** Gives the file's tests a clock and timers that move only with `pass`. */
export function useFakeTime() {
  const toFake = ['Date', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] as const;
  beforeEach(() => void vi.useFakeTimers({ toFake: [...toFake] }));
  afterEach(() => void vi.useRealTimers());
}

export const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);
/** Lets whatever can run on memory run. */
export const settle = () => new Promise<void>((resolve) => setImmediate(resolve));

/** A cache that is closed after the test. `errors` collects what it reports. */
export function open(options: CacheOptions = {}) {
  const cache = new Cache(options);
  const errors = [];
  cache.on('error', (event) => errors.push(event));
  onTestFinished(() => cache.close());
  return Object.assign(cache, { errors });
}

/** The tiers that every feature must work on. */
export const TIERS: [string, () => CacheOptions][] = [
  ['L1 alone', () => ({})],
  ['a store alone', () => ({ store: new MemoryDriver(), l1: false })],
  ['L1 and a store', () => ({ store: new MemoryDriver() })],
];

/** A loader that ends when the test says. */
export function gate<T>() {
  const calls = [];
  const loader = vi.fn(
    (context) => new Promise<T>((resolve, reject) => calls.push({ resolve, reject, context })),
  );
  return Object.assign(loader, { calls });
}

export function failing(): never {
  throw new Error('The source is down.');
}

/** A view of a driver whose calls a test can fail or hold back, and whose channel it can break. */
export function remote(driver = new MemoryDriver()) {
  const subscribers = [];
  const link = {
    driver,
    down: false,
    deaf: false,
    connected: true,
    calls: [],
    after: undefined,
    setConnected,
  };
  function setConnected(connected: boolean) {
    link.connected = connected;
    for (const subscriber of subscribers) subscriber.onGap();
  }
  async function subscribe(channel, subscriber) {
    const onMessage = (message) => link.deaf || !link.connected || subscriber.onMessage(message);
    const { close } = await driver.subscribe(channel, { onMessage });
    subscribers.push(subscriber);
    return {
      close,
      get connected() {
        return link.connected;
      },
    };
  }
  const methods = ['get', 'set', 'delete', 'deleteMany', 'commit', 'increment', 'subscribe'].map(
    (name) => [
      name,
      async (...args) => {
        link.calls.push(name);
        if (link.down) throw new BeamstoreError('UNAVAILABLE', 'The store is down.');
        const result = await (name === 'subscribe' ? subscribe(...args) : driver[name](...args));
        await link.after?.(name, ...args);
        return result;
      },
    ],
  );
  const keys = (prefix) => driver.keys(prefix);
  return Object.assign(link, {
    store: { capabilities: driver.capabilities, keys, ...Object.fromEntries(methods) },
  });
}

export async function collect<T>(source: AsyncIterable<T>): Promise<T[]> {
  const found = [];
  for await (const item of source) found.push(item);
  return found;
}

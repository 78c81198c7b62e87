import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { MemoryDriver } from '@beamstore/adapter-memory';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';

const sized = (bytes) => Buffer.alloc(bytes);
const put = (key, bytes) => ({ type: 'put', key, field: Buffer.of(0), value: sized(bytes) });

function setUp(options = {}) {
  const clock = { now: 1000 };
  const driver = new MemoryDriver({ clock: () => clock.now, ...options });
  onTestFinished(() => driver.close());
  const held = async (keys) => {
    const ttls = await Promise.all([...keys].map((key) => driver.ttl(key)));
    return [...keys].filter((_, index) => ttls[index] !== undefined).join('');
  };
  return { driver, clock, held };
}

describe('expiry', () => {
  it('follows the injected clock to the millisecond', async () => {
    const { driver, clock } = setUp();
    await driver.set('a', sized(1), { ttl: 50.555 });
    clock.now += 50;
    expect(await driver.ttl('a')).toBe(1);
    clock.now += 1;
    expect(await driver.get('a')).toBeUndefined();
  });

  it('frees values and maps with no further call', async () => {
    const { driver, clock } = setUp();
    await driver.set('lasting', sized(3));
    for (let key = 0; key < 1000; key++)
      await driver.set(`${key}`, sized(9), { ttl: 1 + key * 99 });
    await driver.commit({ writes: [put('map', 9), { type: 'expire', key: 'map', ttl: 5 }] });
    clock.now += 1e9;
    await expect.poll(() => driver.bytes, { timeout: 20_000 }).toBe('lasting'.length + 3);
  });

  it('keeps no process alive', async () => {
    const script = `
      import { MemoryDriver } from '${new URL('../dist/index.js', import.meta.url)}';
      const driver = new MemoryDriver();
      await driver.set('a', Buffer.of(1), { ttl: '1h' });
      await driver.subscribe('news', { onMessage() {} });
      console.log('idle');`;
    const args = ['--input-type=module', '--eval', script];
    const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 30_000 });
    expect(stdout).toBe('idle\n');
  });
});

describe('maxBytes', () => {
  it('evicts the expiring value that was used least recently', async () => {
    const { driver, held } = setUp({ maxBytes: 300 });
    for (const key of 'abc') await driver.set(key, sized(99), { ttl: '1h' });
    await driver.get('a');
    await driver.set('d', sized(99));
    expect(await held('abcd')).toBe('acd');
  });

  it('evicts no lasting value and no map, and refuses a commit whole', async () => {
    const { driver, held } = setUp({ maxBytes: 300 });
    await driver.set('a', sized(99));
    await driver.commit({ writes: [put('m', 98), { type: 'expire', key: 'm', ttl: '1h' }] });
    await driver.set('e', sized(49), { ttl: '1h' });
    const writes = [put('{n}', 1), { type: 'set', key: '{n}big', value: sized(99) }];
    await expect(driver.commit({ writes })).rejects.toThrow(/^STORE_FULL: .*maxBytes \(300\)/);
    await expect(driver.set('b', sized(100), { ttl: '1h' })).rejects.toThrow(/^STORE_FULL/);
    expect(await held(['a', 'm', 'e', 'b', '{n}', '{n}big'])).toBe('ame');
  });

  it('counts a value that loses its TTL in the commit that sets it', async () => {
    const { driver } = setUp({ maxBytes: 100 });
    const writes = ['{p}a', '{p}b'].flatMap((key) => [
      { type: 'set', key, value: sized(60), ttl: '1h' },
      { type: 'expire', key, ttl: Infinity },
    ]);
    await expect(driver.commit({ writes })).rejects.toThrow(/^STORE_FULL/);
  });

  it('replaces and deletes in a store that is full', async () => {
    const { driver } = setUp({ maxBytes: 100 });
    await driver.set('a', sized(99));
    await driver.set('a', sized(99));
    expect(await driver.delete('a')).toBe(true);
    expect(driver.bytes).toBe(0);
  });

  it('is never exceeded, and a refusal changes nothing', async () => {
    const key = fc.constantFrom('{p}a', '{p}b', '{p}c');
    const value = fc.nat(70).map(sized);
    const ttl = fc.constantFrom(1000, Infinity);
    const field = fc.uint8Array({ maxLength: 1, max: 1 });
    const write = fc.oneof(
      fc.record({ type: fc.constant('set'), key, value, ttl }),
      fc.record({ type: fc.constant('expire'), key, ttl }),
      fc.record({ type: fc.constant('delete'), key }),
      fc.record({ type: fc.constantFrom('put', 'remove'), key: fc.constant('{p}m'), field, value }),
    );
    const property = fc.asyncProperty(fc.array(fc.array(write)), async (commits) => {
      const { driver } = setUp({ maxBytes: 100 });
      for (const writes of commits) {
        const before = driver.bytes;
        await driver.commit({ writes }).catch(({ code }) => {
          expect([code, driver.bytes]).toEqual(['STORE_FULL', before]);
        });
        expect(driver.bytes).toBeLessThanOrEqual(100);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});

it('refuses options that it cannot use', () => {
  for (const options of [{ clock: 5 }, { maxBytes: 0 }, { maxBytes: '1' }, { max: 1 }, null]) {
    expect(() => new MemoryDriver(options)).toThrow(/^INVALID_ARGUMENT/);
  }
});

it('refuses to grow a queue past maxBytes, and lets a full one be drained', async () => {
  const driver = new MemoryDriver({ maxBytes: 300 });
  const commit = (write) => driver.commit({ writes: [{ key: 'q', ...write }] });
  const append = () => commit({ type: 'append', values: [Buffer.alloc(120)] });
  await Promise.all([commit({ type: 'join', group: 'g', from: 'first' }), append(), append()]);
  await expect(append()).rejects.toThrow(/^STORE_FULL/);
  const ids = (await driver.take('q', 'g', { limit: 9, hold: 0 })).map(({ id }) => id);
  await commit({ type: 'acknowledge', group: 'g', ids });
  expect([ids.length, (await append()).committed]).toEqual([2, true]);
});

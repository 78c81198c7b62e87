import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { driverAt, PATIENCE, run, tempFolder, withDatabase } from './support.js';

const value = Buffer.from('value');
const sizeOf = ({ path }) => statSync(join(path, 'data.mdb')).size;
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const puts = (key, count) =>
  many(count, (index) => ({ type: 'put', key, field: Buffer.from(`${index}`), value }));

function stopClockAt(now) {
  vi.setSystemTime(now);
  onTestFinished(() => void vi.useRealTimers());
}

describe('the file', () => {
  it('has the documented layout', async () => {
    stopClockAt(0x1000);
    const driver = driverAt();
    const long = '{a}'.padEnd(401, 'z');
    await driver.commit({
      writes: [
        { type: 'set', key: '{a}', value, ttl: 0x234 },
        { type: 'put', key: long, field: Buffer.from('f'), value },
        { type: 'publish', channel: 'c', message: value },
      ],
    });
    await driver.close();

    const number = (n) => Buffer.from(n.toString(16).padStart(16, '0'), 'hex').toString('latin1');
    const name = long.slice(0, 400) + createHash('sha256').update(long).digest().toString('latin1');
    const records = await withDatabase(driver.path, (database) =>
      [...database.getRange()].map((r) => [r.key.toString('latin1'), r.value.toString('latin1')]),
    );
    expect(Object.fromEntries(records)).toEqual({
      '!beamstore': number(1),
      '!log-end': number(14),
      '!next-id': number(2),
      'h{a}': `\0${number(0)}${number(0x1234)}${number(0)}`,
      [`v${number(0)}`]: 'value',
      [`x${number(0x1234)}{a}`]: '',
      [`h${name}`]: `\x01${number(1)}${number(0)}${number(1)}`,
      [`k${name}`]: long,
      [`e${number(1)}f`]: 'value',
      [`m${number(0)}${number(0x1000)}`]: `${number(1)}cvalue`,
    });
  });

  it('is rid of expired keys, deleted maps and old messages without a call', async () => {
    stopClockAt(1e12);
    const driver = driverAt();
    await driver.setMany(many(3000, (key) => ({ key: `${key}`.repeat(120), value, ttl: 5 })));
    for (const [key, count] of Object.entries({ small: 3, large: 3000 })) {
      await driver.commit({ writes: [...puts(key, count), { type: 'expire', key, ttl: 5 }] });
    }
    await driver.publish('nobody', value);
    await driver.commit({ writes: puts('deleted', 3000) });
    expect(await run('census', driver.path)).toEqual(['!behkmvx']);
    await driver.delete('deleted');
    vi.setSystemTime(1e12 + 11_000);
    await expect.poll(() => run('census', driver.path), PATIENCE).toEqual(['!']);
  });

  it('keeps a key whose old TTL the sweep would have acted on', async () => {
    stopClockAt(1e12);
    const driver = driverAt();
    await driver.setMany(['replaced', 'retimed', 'reborn'].map((key) => ({ key, value, ttl: 5 })));
    await driver.set('replaced', value);
    await driver.commit({ writes: [{ type: 'expire', key: 'retimed', ttl: '1h' }] });
    vi.setSystemTime(1e12 + 5);
    await driver.set('reborn', value);
    expect(await driver.getMany(['replaced', 'retimed', 'reborn'])).toEqual([value, value, value]);
  });

  it('does not take a second copy of a value whose TTL changes', async () => {
    const driver = driverAt();
    await driver.set('a', Buffer.alloc(8e6));
    await driver.commit({ writes: [{ type: 'expire', key: 'a', ttl: '1h' }] });
    expect(sizeOf(driver)).toBeLessThan(9e6);
  });

  it('stops growing under messages that nobody reads', async () => {
    const driver = driverAt();
    for (let sent = 0; sent < 120; sent++) await driver.publish('nobody', Buffer.alloc(1e6));
    expect(sizeOf(driver)).toBeLessThan(60e6);
  });
});

describe("one turn's writes", () => {
  it('share a transaction', async () => {
    const driver = driverAt();
    await Promise.all(many(100, (key) => driver.set(`${key}`, value)));
    await driver.close();
    const { lastTxnId } = await withDatabase(driver.path, (database) => database.getStats());
    expect(lastTxnId).toBeLessThanOrEqual(3);
  });

  it('succeed around one that the disk has no room for', async () => {
    const path = tempFolder();
    const [outcomes] = await run('overfill', path, { fileBlocks: 4000 });
    expect(outcomes).toEqual(['ok', expect.stringMatching(/^STORE_(FULL|FAILED)$/), 'ok']);
    const found = await driverAt(path).getMany(['0', '1', '2']);
    expect(found.map((bytes) => bytes?.length)).toEqual([10, undefined, 10]);
  });
});

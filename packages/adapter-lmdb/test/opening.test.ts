import { chmodSync, existsSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { describe, expect, it } from 'vitest';
import { driverAt, run, tempFolder, withDatabase } from './support.js';

const value = Buffer.from('value');
const failure = (code, words) => ({ code, message: expect.stringContaining(words) });

describe('opening', () => {
  it('makes the folder on first use, also when its name has a dot', async () => {
    const path = join(tempFolder(), 'new', 'my.store');
    const driver = driverAt(path);
    expect(existsSync(path)).toBe(false);
    await driver.set('a', value);
    await driver.close();
    expect(statSync(path).isDirectory()).toBe(true);
    expect(await driverAt(path).get('a')).toEqual(value);
  });

  it('makes a new store where one that is still open has been removed', async () => {
    const old = driverAt();
    await old.set('a', value);
    rmSync(old.path, { recursive: true });
    expect(await driverAt(old.path).get('a')).toBeUndefined();
  });

  it('refuses arguments that are not a path and its options', () => {
    for (const args of [[], [''], ['a\0'], [{ path: 'a' }], ['a', { mapSize: 1 }]]) {
      expect(() => new LmdbDriver(...args)).toThrow(/^INVALID_ARGUMENT/);
    }
  });

  it('refuses a file, and tries again on the next call', async () => {
    const path = join(tempFolder(), 'file');
    writeFileSync(path, 'text');
    const driver = driverAt(path);
    await expect(driver.get('a')).rejects.toMatchObject(failure('UNAVAILABLE', 'it is a file'));
    await expect(driverAt(join(path, 'below')).get('a')).rejects.toThrow(/^UNAVAILABLE/);
    rmSync(path);
    expect(await driver.get('a')).toBeUndefined();
  });

  it('refuses a folder that cannot be written to', async () => {
    const path = tempFolder();
    chmodSync(path, 0o555);
    expect(await run('unprivileged', path)).toEqual(['UNAVAILABLE']);
    expect(await run('unprivileged', join(path, 'below'))).toEqual(['UNAVAILABLE']);
  });

  it.each([5, 100_000])('refuses a data file of %i bytes that is not LMDB', async (size) => {
    const path = tempFolder();
    writeFileSync(join(path, 'data.mdb'), Buffer.alloc(size, 'text'));
    expect(await run('read', path)).toEqual(['CORRUPT_DATA']);
  });

  it('refuses a data file that was cut short', async () => {
    const driver = driverAt();
    await driver.setMany(Array.from({ length: 5000 }, (_, key) => ({ key: `${key}`, value })));
    await driver.close();
    for (const size of [100_000, 8192, 200]) {
      truncateSync(join(driver.path, 'data.mdb'), size);
      expect(await run('read', driver.path)).toEqual(['CORRUPT_DATA']);
    }
  });

  it("refuses another program's database, and adds nothing to it", async () => {
    const path = tempFolder();
    await withDatabase(path, (database) => database.putSync(Buffer.of(0), value));
    const refusal = failure('CORRUPT_DATA', 'another program');
    await expect(driverAt(path).set('a', value)).rejects.toMatchObject(refusal);
    expect(await withDatabase(path, (database) => database.getKeysCount())).toBe(1);
  });

  it('refuses a newer layout', async () => {
    const path = tempFolder();
    const version = Buffer.of(0, 0, 0, 0, 0, 0, 0, 2);
    await withDatabase(path, (database) => database.putSync(Buffer.from('!beamstore'), version));
    await expect(driverAt(path).get('a')).rejects.toMatchObject(
      failure('NEWER_FORMAT', 'layout 2'),
    );
  });
});

import { randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { collect, open, pass, remote, TIERS, useFakeTime } from './support.js';

useFakeTime();

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'beamstore-snapshot-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return { folder, file: join(folder, 'cache.snapshot') };
}

describe.each(TIERS)('a snapshot of %s', (_, tiers) => {
  it('keeps its expiry times under any defaults, and then slides by the default TTL', async () => {
    const expiresAt = Date.now() + 1000;
    const entries = [1, null].map((value) => ({ key: String(value), value, expiresAt }));
    const spread = open({ ...tiers(), jitter: 0.9, negativeTtl: '1h' });
    await spread.import(entries);
    expect([await spread.ttl('1'), await spread.ttl('null')]).toEqual([1000, 1000]);
    const sliding = open({ ...tiers(), ttl: 60_000, sliding: true });
    await sliding.import(entries);
    await sliding.get('1');
    expect(await sliding.ttl('1')).toBe(60_000);
  });

  it('has replaced and counted a stale entry by the time its import resolves', async () => {
    const cache = open({ ...tiers(), ttl: 1000, staleWhileRevalidate: '1h' });
    await cache.set('k', 'old');
    await pass(1000);
    expect(await cache.import([{ key: 'k', value: 'new' }])).toBe(1);
    expect(await cache.get('k')).toBe('new');
  });

  it.each(['entries', 'a file'])(
    'carries values, namespaces, tags and expiry times, as %s',
    async (form) => {
      const [from, to] = [open(tiers()), open({ ...tiers(), ttl: 5 })];
      const { file } = scratch();
      const large = randomBytes(300_000);
      await from.setMany([
        { key: 'large', value: large },
        { key: 'brief', value: 1, ttl: 10 },
        { key: 'taken', value: 'old' },
        { key: 'invalid', value: 1, tags: ['dead'] },
      ]);
      await from
        .namespace('a', { revision: 2 })
        .set('k', new Set([1n]), { ttl: 1000, tags: ['t:{1}'] });
      await from.invalidateTags(['dead']);
      const entries = form === 'entries' ? await collect(from.export()) : undefined;
      expect(entries?.length ?? (await from.exportFile(file))).toBe(4);

      await pass(400);
      await to.set('taken', 'newer');
      expect(await (entries ? to.import(entries) : to.importFile(file))).toBe(2);
      const nested = to.namespace('a', { revision: 2 });
      expect([await nested.get('k'), await nested.ttl('k')]).toEqual([new Set([1n]), 600]);
      expect([large.equals(await to.get('large')), await to.ttl('large')]).toEqual([
        true,
        Infinity,
      ]);
      expect(await to.getMany(['taken', 'brief', 'invalid'])).toEqual([
        'newer',
        undefined,
        undefined,
      ]);
      await to.invalidateTags(['t:{1}']);
      expect(await nested.has('k')).toBe(false);
    },
  );
});

it('encrypts the file of an encrypted cache', async () => {
  const { file } = scratch();
  const encoding = { encryptionKey: randomBytes(32) };
  const cache = open({ encoding });
  await cache.set('k', 'a secret');
  await cache.exportFile(file);
  expect(readFileSync(file).includes('secret')).toBe(false);
  await expect(open().importFile(file)).rejects.toThrow(/needs the encryption key/);
  expect(await open({ encoding }).namespace('moved').importFile(file)).toBe(1);
});

it('takes nothing from a file that is missing, cut short or changed', async () => {
  const { file } = scratch();
  const [from, to] = [open(), open()];
  await expect(to.importFile(file)).rejects.toThrow(/FILE_NOT_FOUND/);
  await from.setMany(Array.from({ length: 150 }, (_, at) => ({ key: `k${at}`, value: 'value' })));
  await from.exportFile(file);
  const sound = readFileSync(file);
  const changed = Buffer.from(sound).fill(
    'V',
    sound.lastIndexOf('value'),
    sound.lastIndexOf('alue'),
  );
  for (const bytes of [sound.subarray(0, -1), sound.subarray(0, -36), changed, Buffer.of()]) {
    writeFileSync(file, bytes);
    await expect(to.importFile(file)).rejects.toThrow(/CORRUPT_DATA/);
  }
  expect(to.stats().sets).toBe(0);
});

it('fails with its store, and leaves an older file whole', async () => {
  const { folder, file } = scratch();
  const link = remote();
  const cache = open({ store: link.store });
  await cache.set('k', 1);
  await cache.exportFile(file);
  link.down = true;
  await expect(cache.exportFile(file)).rejects.toThrow(/UNAVAILABLE/);
  await expect(cache.import([{ key: 'other', value: 1 }])).rejects.toThrow(/UNAVAILABLE/);
  expect([readdirSync(folder), await open().importFile(file)]).toEqual([['cache.snapshot'], 1]);
  await expect(open().exportFile(join(folder, 'no', 'file'))).rejects.toThrow(/FILE_/);
});

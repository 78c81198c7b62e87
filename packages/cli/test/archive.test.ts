import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startRedis } from '../../../test/support/redis-server.js';
import { noRedis } from '../../../test/support/tools.js';
import { BIN, SAMPLE, shell, start } from './run.js';

const objectsIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => /segment.*\.bin$/.test(path))
    .map((path) => join(folder, path));

describe('the command with an archive', () => {
  it('moves items there, remembers it, and frees it', async () => {
    const { run, folder } = shell();
    await run('import', SAMPLE, '-n', 'old');
    const before = await run('export', 'old', '-', '--container', 'ts');
    expect(await run('archive')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^WRONG_ARCHIVE: .*--archive/),
    });
    expect(await run('import', SAMPLE, '--archive', 'file:media')).toMatchObject({
      code: 0,
      stderr: '',
    });
    expect((await run('archive')).stdout).toMatch(/^Archived "old": [\d.]+ kB in 2 segments.\n$/);

    const [info, after, verified, mistyped] = await Promise.all([
      run('info', 'clip'),
      run('export', 'old', '-', '--container', 'ts'),
      run('verify'),
      run('archive', 'old', 'none'),
    ]);
    expect(info.stdout).toMatch(
      /the store +0 B +0 elements\n +the archive +[\d.]+ kB +720 elements in 2 segments +file:.*media\n/,
    );
    expect(after.bytes.equals(before.bytes)).toBe(true);
    expect(verified.stdout).toBe('Checked 2 items and 1,440 elements. The store is sound.\n');
    expect(mistyped.code).toBe(3);
    await run('rm', 'old', 'clip');
    expect(objectsIn(join(folder, 'media'))).toEqual([]);
  });

  it('names the right archive, follows one that has moved, and reports damage', async () => {
    const { run, folder } = shell();
    await run('import', SAMPLE, '--archive', 'file:media');
    const refusals = await Promise.all([
      run('export', 'clip', 'out.mp4', '--archive', 'file:other'),
      run('import', SAMPLE, '-n', 'second', '--archive', 'file:other'),
      run('rm', 'clip', '--archive', 'file:other'),
    ]);
    for (const { stderr } of refusals)
      expect(stderr).toMatch(/^WRONG_ARCHIVE: .* at file:\S+media, but file:\S+other is another/);
    expect((await run('ls', '--archive', 'ftp://me:secret@host')).stderr).toMatch(
      /^INVALID_ARGUMENT(?!.*secret)/,
    );

    renameSync(join(folder, 'media'), join(folder, 'moved'));
    expect(await run('export', 'clip', 'out.mp4')).toMatchObject({
      code: 5,
      stderr: expect.stringContaining('media'),
    });
    await run('archive', '--archive', 'file:moved');
    const [first, second] = objectsIn(join(folder, 'moved'));
    const bytes = readFileSync(first);
    bytes[100] ^= 1;
    writeFileSync(first, bytes);
    rmSync(second);
    const [exported, verified] = await Promise.all([
      run('export', 'clip', 'out.mp4'),
      run('verify', '--repair'),
    ]);
    expect(exported.stderr).toMatch(/^CORRUPT_DATA: The media .* of "clip" is (damaged|missing)/);
    expect(verified.stdout).toMatch(/^Problem in "clip": The media at .* is damaged/m);
    expect(verified.stdout).toMatch(/^Problem in "clip": The media from .* is missing/m);
    expect(verified).toMatchObject({ code: 1, stderr: expect.stringContaining('backup') });
    expect(readdirSync(folder)).toEqual(['.beamstore', 'moved']);
  });

  it('makes a lost store again from the archive', async () => {
    const { run, folder } = shell();
    await run('import', SAMPLE, '--archive', 'file:media');
    const before = await run('export', 'clip', '-', '--container', 'ts');
    rmSync(join(folder, '.beamstore'), { recursive: true });
    expect((await run('verify', '--repair', '--archive', 'file:media')).stdout).toMatch(
      /^Repaired in "clip"/,
    );
    expect((await run('export', 'clip', '-', '--container', 'ts')).bytes.equals(before.bytes)).toBe(
      true,
    );
  });

  it('marks an item with segments so that format 1 refuses it, and no other', async () => {
    const { run, folder } = shell();
    await run('import', SAMPLE, '-n', 'plain');
    await run('import', SAMPLE, '-n', 'sealed', '--archive', 'file:media');
    await using driver = new LmdbDriver(join(folder, '.beamstore'));
    const keys = ['item:plain', 'item:sealed', 'version'];
    const values = await driver.getMany(keys.map((key) => `beamstore:{catalogue}:${key}`));
    expect(values.map((value) => value[0])).toEqual([1, 2, '1'.charCodeAt(0)]);
  });

  it.skipIf(noRedis)(
    'keeps an import in the store while the disk of the archive is full',
    async () => {
      const redis = await startRedis();
      onTestFinished(redis.stop);
      const env = { BEAMSTORE_URL: redis.url, BEAMSTORE_ARCHIVE: 'file:media' };
      const { run, folder } = shell(env);
      const limited = ['-c', 'ulimit -f 8 && exec "$@"', 'sh', process.execPath, BIN];
      const imported = await start('sh', [...limited, 'import', SAMPLE], folder, env).done;
      expect(imported).toMatchObject({
        code: 0,
        stderr: expect.stringMatching(/is still in the store.*STORE_FULL/),
      });
      const before = await run('export', 'clip', '-', '--container', 'ts');
      expect((await run('archive')).stdout).toContain('in 2 segments');
      expect(
        (await run('export', 'clip', '-', '--container', 'ts')).bytes.equals(before.bytes),
      ).toBe(true);
      expect((await run('verify')).code).toBe(0);
    },
  );
});

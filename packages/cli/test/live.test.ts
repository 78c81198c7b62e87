import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { MediaStore } from '@beamstore/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { checksums, decode } from '../../files/test/support/ffmpeg.js';
import { SAMPLE, shell } from './run.js';

describe.skipIf(noFfmpeg)('import --live', () => {
  it('is followed and exported while FFmpeg sends, and keeps its window at a signal', async () => {
    // A temporary file could not be made here.
    const { run, launch, folder } = shell({ TMPDIR: '/nonexistent' });
    await using driver = new LmdbDriver(join(folder, '.beamstore'));
    const media = new MediaStore({ driver });
    const { child, done } = launch('import', '-', '--live', '--keep', '2s', '--name', 'studio');
    const sending = '-c copy -f mpegts -'.split(' ');
    const sender = spawn('ffmpeg', ['-re', '-stream_loop', '-1', '-i', SAMPLE, ...sending], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    sender.stdout.pipe(child.stdin).on('error', () => {});
    onTestFinished(() => {
      for (const started of [sender, child]) started.kill('SIGKILL');
    });
    await expect.poll(() => media.has('studio'), { interval: 5, timeout: 30_000 }).toBe(true);

    const times: number[] = [];
    const following = (async () => {
      for await (const { dts } of media.follow('studio', 'video')) times.push(Number(dts));
    })();
    await expect.poll(() => times.length, { timeout: 30_000 }).toBeGreaterThan(105);
    const [rival, during] = await Promise.all([
      run('import', '-', '--live', '--name', 'studio'),
      run('export', 'studio', 'during.mp4', '--from', '1'),
    ]);
    expect([rival.code, during.code]).toEqual([4, 0]);
    child.kill('SIGINT');
    expect(await done).toMatchObject({
      code: 130,
      stdout: expect.stringMatching(/^Imported "studio": 0:0[\d.]+ kept, 2 streams/),
      stderr: expect.stringMatching(/^Storing "studio" as it comes.\n/),
    });
    await following;
    const steps = times.slice(1, 105).map((time, nth) => time - times[nth]);
    expect(new Set(steps)).toEqual(new Set([3600]));

    const [info] = await Promise.all([
      run('info', 'studio', '--json'),
      run('export', 'studio', 'after.mkv'),
    ]);
    const { start, seconds, counts } = JSON.parse(info.stdout);
    expect(start).toBeGreaterThan(3);
    expect(seconds).toBeGreaterThanOrEqual(2);
    expect(seconds).toBeLessThan(5);
    const [source, early, late] = await Promise.all(
      [SAMPLE, join(folder, 'during.mp4'), join(folder, 'after.mkv')].map(decode),
    );
    expect(early.errors + late.errors).toBe('');
    expect(late.pictures).toHaveLength(counts[0].packets);
    expect(checksums(source)).toEqual(
      expect.arrayContaining([...checksums(early), ...checksums(late)]),
    );
  });
});

it('refuses --keep without --live', async () => {
  expect(await shell().run('import', SAMPLE, '--keep', '10m')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Add --live'),
  });
});

import { fileURLToPath } from 'node:url';
import { LmdbDriver } from '@beamstore/adapter-lmdb';
import { MediaStore, Relations } from '@beamstore/core';
import { expect, it, onTestFinished } from 'vitest';
import { newFolder, SAMPLE, start } from '../../packages/cli/test/run.js';
import { ffmpeg } from '../../packages/files/test/support/ffmpeg.js';
import { noFfmpeg } from '../../test/support/tools.js';

it.skipIf(noFfmpeg)(
  'makes a proxy in three processes, with the pixels that FFmpeg makes',
  async () => {
    const store = newFolder();
    await using driver = new LmdbDriver(store);
    const media = new MediaStore({ driver });
    const [ingest, worker, reader] = ['ingest', 'worker', 'reader'].map((name) => {
      const script = fileURLToPath(new URL(`${name}.mjs`, import.meta.url));
      const started = start(process.execPath, [script, store], store);
      onTestFinished(() => void started.child.kill('SIGKILL'));
      return started;
    });
    const [sent, expected] = await Promise.all([
      ffmpeg(['-i', SAMPLE], '-c copy -f mpegts -'),
      ffmpeg(['-i', SAMPLE], '-vf scale=106:60:flags=neighbor -f rawvideo -'),
    ]);

    // Frames come out while most of the source is still to come.
    ingest.child.stdin.write(sent.stdout.subarray(0, 50_000));
    await expect.poll(() => media.count('proxy', 0), { timeout: 45_000 }).toBeGreaterThan(0);
    ingest.child.stdin.end(sent.stdout.subarray(50_000));

    const results = await Promise.all([ingest.done, worker.done, reader.done]);
    expect(results.map(({ code, stderr }) => [code, stderr])).toEqual(Array(3).fill([0, '']));
    expect(results[2].bytes.length).toBe(250 * 106 * 60 * 1.5);
    expect(results[2].bytes.equals(expected.stdout)).toBe(true);
    expect(
      (await media.find('proxy', 0, 'first', { type: 'Frame' }))?.linesize?.[0],
    ).toBeGreaterThan(106);
    expect(await new Relations({ driver }).makerOf('proxy')).toMatchObject({ source: 'camera' });
  },
);

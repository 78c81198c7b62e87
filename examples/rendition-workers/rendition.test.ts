import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { JobBus, MediaStore, Relations } from 'beamstore';
import { exportFile, importFile } from 'beamstore/files';
import { LmdbDriver } from 'beamstore/lmdb';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ffmpeg, probe } from '../../packages/files/test/support/ffmpeg.js';
import { noFfmpeg } from '../../test/support/tools.js';
import { makeRendition, startWorker } from './rendition.js';

const CLIP = fileURLToPath(new URL('../clip.mp4', import.meta.url));

it.skipIf(noFfmpeg)('workers make a rendition that shows the same pictures, smaller', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'beamstore-rendition-'));
  const [driver, ...theirs] = [0, 1, 2].map(() => new LmdbDriver(join(folder, 'store')));
  const workers = await Promise.all(theirs.map(startWorker));
  onTestFinished(async () => {
    await Promise.all(workers.map((worker) => worker.pause()));
    await Promise.all([driver, ...theirs].map((one) => one.close()));
    rmSync(folder, { recursive: true });
  });
  const drained = workers.map(
    (worker) => new Promise((resolve) => worker.once('drained', resolve)),
  );
  const [media, queue] = [new MediaStore({ driver }), new JobBus({ driver }).queue('renditions')];
  const onCompletion = vi.fn();
  await queue.listen(onCompletion);
  await importFile(media, CLIP, { name: 'clip' });

  expect(await makeRendition(driver, 'clip', 'small', 90)).toBe(250);
  await Promise.all(drained);
  expect([onCompletion.mock.calls.length, (await queue.stats()).length]).toEqual([10, 0]);
  expect(await new Relations({ driver }).makerOf('small')).toMatchObject({ source: 'clip' });

  const file = join(folder, 'small.mp4');
  await exportFile(media, 'small', file);
  const [video] = (await probe(file)).streams;
  expect(video).toMatchObject({ width: 160, height: 90, nb_frames: '250', duration: '10.000000' });
  const filter = '[1:v]scale=160:90[wanted];[0:v][wanted]psnr=stats_file=-';
  const { stdout } = await ffmpeg(['-i', file, '-i', CLIP], `-lavfi ${filter} -an -f null -`);
  const likeness = Array.from(`${stdout}`.matchAll(/psnr_avg:([\d.]+)/g), ([, db]) => Number(db));
  expect(likeness).toHaveLength(250);
  expect(Math.min(...likeness)).toBeGreaterThan(33);
});

// Makes a small rendition of a stored clip. `makeRendition` cuts its video at keyframes and sends a
// job for each range. Any number of processes, on any machines, can run `startWorker` to do them.

import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Consumer, type IDriver, type Job, JobBus, MediaStore, Relations } from 'beamstore';
import { exportFile, importFile } from 'beamstore/files';
import { MemoryDriver } from 'beamstore/memory';

/** The pictures from `first` to `last`, by their pts in the source. */
interface Range {
  source: string;
  target: string;
  height: number;
  first: number;
  last: number;
}

const queueOn = (driver: IDriver) => new JobBus({ driver }).queue<Range, number>('renditions');

/** Gives the number of pictures that were made. */
export async function makeRendition(
  driver: IDriver,
  source: string,
  target: string,
  height: number,
) {
  const ranges: Range[] = [];
  const options = { type: 'Packet', payload: false, order: 'presentation' } as const;
  for await (const { pts, flags } of new MediaStore({ driver }).read(source, 'video', options)) {
    const range = ranges.at(-1);
    if (range && !flags?.KEY) range.last = Number(pts);
    else ranges.push({ source, target, height, first: Number(pts), last: Number(pts) });
  }

  const queue = queueOn(driver);
  const jobs = await Promise.all(
    ranges.map((range) => queue.send(range, { waitFor: ['scalers'] })),
  );
  const done = await Promise.all(jobs.map((job) => job.finished({ rejectOnError: true })));
  await new Relations({ driver }).addRendition({ source, target, streamMap: { video: 'video' } });
  return done.reduce((pictures, { scalers }) => pictures + (scalers.result ?? 0), 0);
}

/** A job may run twice. That is harmless here, as writing the same packet again replaces it. */
async function scale(media: MediaStore, { data, signal }: Job<Range, number>, folder: string) {
  const { source, target, height, first, last } = data;
  // An imported file's time base is a pair.
  const [tick, perSecond] = (await media.getStream(source, 'video')).time_base as [number, number];
  const [from, to] = [first, last].map((pts) => (pts * tick) / perSecond);
  const [input, output] = [join(folder, 'in.mp4'), join(folder, 'out.mp4')];
  await exportFile(media, source, input, { streams: ['video'], from, to, signal });

  const encoding = `-vf scale=-2:${height} -c:v libx264 -bf 0 -video_track_timescale ${perSecond}`;
  await promisify(execFile)('ffmpeg', ['-i', input, ...encoding.split(' '), output], { signal });

  await using scratch = new MemoryDriver();
  const scaled = new MediaStore({ driver: scratch });
  const { name, format, packets } = await importFile(scaled, output, { signal });
  const streams = format.streams.map(({ time_base, codecpar }) => ({ time_base, codecpar }));
  await media.putFormat({ url: target, streams });
  async function* moved() {
    for await (const packet of scaled.read(name, 'video', { type: 'Packet' })) {
      const pts = Number(packet.pts) + first * tick;
      yield { ...packet, pts, dts: pts };
    }
  }
  await media.write(target, moved(), { signal });
  return packets;
}

/** Works until it is paused. */
export async function startWorker(driver: IDriver): Promise<Consumer> {
  const media = new MediaStore({ driver });
  async function handler(job: Job<Range, number>) {
    const folder = await mkdtemp(join(tmpdir(), 'rendition-'));
    return scale(media, job, folder).finally(() => rm(folder, { recursive: true }));
  }
  const consumer = queueOn(driver).consumer('scalers', handler, { deadline: '1m' });
  await consumer.play();
  return consumer;
}

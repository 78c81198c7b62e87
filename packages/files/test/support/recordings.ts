import { isDeepStrictEqual } from 'node:util';
import type { MediaStore } from '@beamstore/core';
import { importFile } from '@beamstore/files';
import { AAC, make } from './fixtures.js';

/** The time of day from which the tests count their seconds. */
export const T0 = Date.UTC(2030, 0, 5, 14);
export const at = (seconds: number) => ({ date: new Date(T0 + Math.round(seconds * 1000)) });
export const iso = (seconds: number) => at(seconds).date.toISOString();

const X264 = '-c:v libx264 -preset veryfast -g 25 -bf 2 -x264-params b-adapt=0:scenecut=0';
const X265 = '-c:v libx265 -preset ultrafast -x265-params log-level=none:keyint=25:open-gop=0';
const pictures = (size: string) => `-f lavfi -i testsrc=s=${size}:r=25:d=6`;
const tone = (rate: number) => `-f lavfi -i aevalsrc=sin(2*PI*(200+150*t)*t)/2:s=${rate}:d=6`;

const SOURCES = {
  'small.ts': `${pictures('96x64')} ${tone(48_000)} ${X264} ${AAC}`,
  'large.ts': `${pictures('160x96')} ${tone(16_000)} ${X264} ${AAC}`,
  'hevc.ts': `${pictures('128x72')} ${tone(48_000)} ${X265} ${AAC}`,
  'silent.ts': `${pictures('96x64')} ${X264}`,
  'alaw.mov': `${pictures('96x64')} ${tone(8000)} ${X264} -c:a pcm_alaw`,
};

type Source = keyof typeof SOURCES;
const files = new Map<Source, Promise<string>>();

/** Six seconds of a camera at 25 pictures a second, with a keyframe in each. */
export function cameraFile(source: Source): Promise<string> {
  if (!files.has(source)) files.set(source, make(source, `${SOURCES[source]} -pix_fmt yuv420p`));
  return files.get(source);
}

/** Adds a source to a recording as one connection would, with its first picture `start` s after `T0`. */
export async function connect(media: MediaStore, source: Source, start: number, url = 'gate') {
  const { format } = await importFile(media, await cameraFile(source), { name: 'camera' });
  const streams = (await media.has(url)) ? (await media.getFormat(url)).streams : [];
  const secondsOf = (ticks, index: number) => {
    const [num, den] = format.streams[index].time_base as number[];
    return (Number(ticks) * num) / den;
  };
  const zero = secondsOf((await media.find('camera', 0, 'first')).pts, 0);
  const packets = [];
  for (const { index, codecpar } of format.streams) {
    const ticksOf = (ticks) =>
      (T0 / 1000) * 90_000 + Math.round((start + secondsOf(ticks, index) - zero) * 90_000);
    const own = [];
    for await (const { pts, dts, duration, flags, data } of media.read('camera', index)) {
      const times = { pts: ticksOf(pts), dts: dts === undefined ? dts : ticksOf(dts) };
      const length = Math.round(secondsOf(duration, index) * 90_000);
      if (secondsOf(pts, index) >= zero && secondsOf(pts, index) < zero + 5.99)
        own.push({ stream_index: index, ...times, duration: length, flags, data });
    }
    const old = streams[index];
    const earlier = [...(old?.earlier_codecpar ?? [])];
    if (old && !isDeepStrictEqual(old.codecpar, codecpar))
      earlier.push({ until: own[0].pts, codecpar: old.codecpar });
    streams[index] = { index, time_base: [1, 90_000], codecpar, earlier_codecpar: earlier };
    packets.push(...own);
  }
  await media.delete('camera');
  await media.putFormat({ url, time_of_day: true, streams });
  await media.write(url, packets);
}

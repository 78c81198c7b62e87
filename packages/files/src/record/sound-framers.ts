// The sound that cameras send and a live import does not read. FFmpeg never splits a frame of it.

import { audioCodecNamed, bytesPerSample, opusSeconds } from '../fields/codecs.js';
import type { Framers } from '../live/demuxer.js';
import type { Framer, FramerContext } from '../live/framer.js';
import { TICKS_PER_SECOND } from '../live/timeline.js';
import type { SoundDescription } from './ffmpeg-process.js';

/** What a probe calls a private stream with no descriptor, which is how FFmpeg sends G.711. */
const PRIVATE_STREAM = 'stream type 0x6';

type Splitter = (data: Buffer) => Iterable<[frame: Buffer, seconds: number]>;

/** Each frame follows a control header, which has its size and may have two trims and an extension. */
export function* opusFrames(data: Buffer): ReturnType<Splitter> {
  for (let at = 0; at + 2 < data.length && data.readUInt16BE(at) >> 5 === 0x3ff; ) {
    const flags = data.readUInt8(at + 1);
    let size = 0;
    for (at += 2; data[at] === 255; at++) size += 255;
    size += data[at++] ?? 0;
    at += (flags & 0x10 ? 2 : 0) + (flags & 0x08 ? 2 : 0);
    if (flags & 0x04) at += 1 + (data[at] ?? 0);
    if (at + size > data.length) return;
    const frame = data.subarray(at, at + size);
    if (size > 0) yield [frame, opusSeconds(frame)];
    at += size;
  }
}

const framerOf =
  (split: Splitter) =>
  ({ clock }: FramerContext): Framer => ({
    *read({ times, data: all, isWhole }) {
      if (!times || !isWhole) return;
      let { pts } = clock(times);
      for (const [data, seconds] of split(all)) {
        const duration = Math.round(seconds * TICKS_PER_SECOND);
        yield { pts, dts: pts, duration, flags: { KEY: true }, data };
        pts += duration;
      }
    },
  });

/** The framer for Opus in one or two channels, or for PCM, of which G.711 is a kind. */
export function soundFramers(sound: SoundDescription | undefined): Framers {
  if (!sound) return {};
  if (sound.name === 'opus' && sound.channels <= 2) return { Opus: framerOf(opusFrames) };
  const width = bytesPerSample(audioCodecNamed(sound.name) ?? '');
  if (!width) return {};
  const bytesPerSecond = width * sound.channels * sound.sample_rate;
  return { [PRIVATE_STREAM]: framerOf((data) => [[data, data.length / bytesPerSecond]]) };
}

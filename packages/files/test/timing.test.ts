import { createWriteStream } from 'node:fs';
import { exportFile } from '@beamstore/files';
import { describe, expect, it } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { ffmpeg } from './support/ffmpeg.js';
import { AAC, AUDIO, imported, make, scratch } from './support/fixtures.js';

const VIDEO = '-f lavfi -i testsrc=s=32x32:r=30:d=3';
const H264 = '-c:v libx264 -pix_fmt yuv420p -preset ultrafast';

/** For each track, when FFmpeg decodes and shows each packet, in milliseconds from its first. */
async function timesOf(file: string) {
  const { stdout } = await ffmpeg(['-i', file], '-c copy -f framecrc -');
  return [0, 1].map((track) => {
    const [, num, den] = new RegExp(`#tb ${track}: (\\d+)/(\\d+)`).exec(`${stdout}`);
    const rows = [...`${stdout}`.matchAll(new RegExp(`^${track}, *(\\S+), *(\\S+),`, 'gm'))];
    return rows.flatMap((row) =>
      [1, 2].map((column) => ((row[column] - rows[0][column]) * 1000 * num) / den),
    );
  });
}

describe.skipIf(noFfmpeg)('an MP4 stream', () => {
  it.each([
    ['a millisecond clock', 'a.mkv', '-g 3'],
    ['a gap in the sound', 'a.ts', '-g 30 -af aselect=not(between(t\\,1\\,1.5))'],
  ])('keeps the pace of a source with %s', async (_, name, options) => {
    const source = await make(name, VIDEO, AUDIO, H264, AAC, options);
    const file = scratch('out.mp4');
    const { media } = await imported(source);
    await exportFile(media, 'it', createWriteStream(file), { container: 'mp4' });
    const [before, after] = await Promise.all([source, file].map(timesOf));
    expect(after).toEqual(before.map((times) => times.map((time) => expect.closeTo(time, -0.4))));
  });
});

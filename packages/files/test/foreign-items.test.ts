// Items that a program or an FFmpeg binding wrote, with none of the extras that an import adds.

import type { Packet, Stream } from '@beamstore/core';
import { exportFile } from '@beamstore/files';
import { describe, expect, it } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { checksums, decode } from './support/ffmpeg.js';
import {
  collect,
  decoded,
  type Fixture,
  fixture,
  imported,
  newStore,
  SAMPLE,
  scratch,
} from './support/fixtures.js';

interface Changes {
  stream?(stream: Stream): Stream;
  packet?(packet: Packet): Packet;
}

async function rewritten(
  file: string,
  { stream = (same) => same, packet = (same) => same }: Changes = {},
) {
  const source = await imported(file);
  const media = newStore();
  const streams = source.format.streams.map(({ time_base: [num, den], codecpar }) => {
    const { codec_type, name, extradata, width, height, sample_rate, channels } = codecpar;
    const bare = { codec_type, name, extradata, width, height, sample_rate, channels };
    return stream({ time_base: { num, den }, codecpar: bare, disposition: 1 });
  });
  await media.putFormat({ url: 'it', streams });
  for (const index of streams.keys()) {
    const packets = await collect(source.media.read('it', index, { type: 'Packet' }));
    const bare = packets.map(({ pts, flags, data }) =>
      packet({ stream_index: index, pts, data, ...(index === 0 && { flags }) }),
    );
    await media.write('it', bare);
  }
  return media;
}

describe.skipIf(noFfmpeg)("an item with FFmpeg's basic fields alone", () => {
  it.each<[Fixture, string]>([
    ['h264.mp4', 'mp4'],
    ['hevc.ts', 'mp4'],
    ['vp9.webm', 'mp4'],
    ['av1.mkv', 'mkv'],
    ['prores.mov', 'mov'],
  ])('exports: %s to %s', async (source, container) => {
    const file = scratch(`out.${container}`);
    await exportFile(await rewritten(await fixture(source)), 'it', file);
    const [before, after] = [await decoded(source), await decode(file)];
    expect(checksums(after)).toEqual(checksums(before));
    expect(after.sound.includes(before.sound)).toBe(true);
  });

  it('is cut exactly where timestamps are beyond 2^53', async () => {
    const media = await rewritten(await fixture('h264.ts'), {
      packet: (packet) => ({ ...packet, pts: BigInt(packet.pts) + 15_947_634_569_000_323n }),
    });
    const file = scratch('out.mp4');
    await exportFile(media, 'it', file, { from: 1.25 });
    expect(checksums(await decode(file))).toEqual(checksums(await decoded('h264.ts')).slice(36));
  });

  it('exports packets that have only a dts', async () => {
    const media = await rewritten(await fixture('vp8.webm'), {
      packet: ({ pts, ...rest }) => ({ ...rest, dts: pts }),
    });
    const file = scratch('out.webm');
    await exportFile(media, 'it', file, { from: 1.25 });
    expect(checksums(await decode(file))).toEqual(checksums(await decoded('vp8.webm')).slice(30));
  });
});

describe('an item that no file can be made from', () => {
  it.each<[string, Changes, RegExp]>([
    ['time base', { stream: ({ codecpar }) => ({ codecpar }) }, /has no time_base/],
    [
      'width',
      { stream: (one) => ({ ...one, codecpar: { ...one.codecpar, width: 0 } }) },
      /no codecpar.width/,
    ],
    [
      'extradata',
      { stream: (one) => ({ ...one, codecpar: { ...one.codecpar, extradata: null } }) },
      /writer refused/,
    ],
    [
      'known codec',
      { stream: (one) => ({ ...one, codecpar: { ...one.codecpar, name: 'dnxhd' } }) },
      /MP4 cannot hold .*dnxhd/,
    ],
    ['keyframe', { packet: (one) => ({ ...one, flags: {} }) }, /keyframe/],
    ['timestamps', { packet: ({ pts, ...rest }) => rest }, /no timestamps/],
  ])('is refused for having no %s', async (_, changes, message) => {
    const attempt = exportFile(await rewritten(SAMPLE, changes), 'it', scratch('out.mp4'));
    await expect(attempt).rejects.toMatchObject({
      code: 'UNSUPPORTED_TRACK',
      message: expect.stringMatching(message),
    });
  });
});

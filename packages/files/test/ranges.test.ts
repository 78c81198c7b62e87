import { createWriteStream, readFileSync } from 'node:fs';
import { exportFile } from '@beamstore/files';
import { describe, expect, it } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { checksums, decode, probe } from './support/ffmpeg.js';
import {
  AAC,
  AUDIO,
  decoded,
  type Fixture,
  fileOf,
  fixture,
  H264,
  imported,
  make,
  SAMPLE,
  scratch,
  VIDEO,
} from './support/fixtures.js';

const RATE = 48_000;

async function clip(source: Fixture, container: string, from: number, to: number) {
  const { media } = await imported(await fixture(source));
  const file = scratch(`clip.${container}`);
  const result = await exportFile(media, 'it', file, { from, to });
  const [whole, part] = await Promise.all([decoded(source), decode(file)]);
  return { file, result, whole, part };
}

describe.skipIf(noFfmpeg)('a range that starts in a silence', () => {
  it.each([
    ['a gap', 'not(between(t\\,0.2\\,2.5))', 2],
    ['the end', 'lt(t\\,0.2)', 1],
  ])('has no sound from before %s', async (_, kept, tracks) => {
    const source = await make('a.mkv', VIDEO, AUDIO, H264, AAC, `-af aselect=${kept}`);
    const file = scratch('clip.ts');
    const { warnings } = await exportFile((await imported(source)).media, 'it', file, {
      from: 2.2,
    });
    const { format, streams } = await probe(file);
    expect([Number(format.start_time), streams.length]).toEqual([1.4, tracks]);
    expect(warnings).toHaveLength(2 - tracks);
  });
});

describe.skipIf(noFfmpeg)('a range of video', () => {
  it.each<[Fixture, string, number, number]>([
    ['h264.mp4', 'mp4', 1.25, 2.2],
    ['h264.mp4', 'mp4', 1.001, 1.5],
    ['h264.mp4', 'mkv', 1.25, 2.2],
    ['h264.mp4', 'ts', 1.25, 2.2],
    ['h264.mp4', 'mov', 0.5, 99],
    ['h264.mkv', 'mp4', 1.25, 2.2],
    ['h264.ts', 'mp4', 1.25, 2.2],
    ['h264.ts', 'ts', 0, 0.5],
    ['wrapping.ts', 'mp4', 1.25, 2.2],
    ['vp8.webm', 'webm', 1.25, 2.2],
    // These start on the leading pictures of an open GOP, and just after them.
    ['open-gop.mp4', 'mp4', 1.97, 2.5],
    ['open-gop.mp4', 'mkv', 1.97, 2.5],
    ['open-gop.mp4', 'mkv', 2.01, 2.5],
  ])(
    'from %s to %s, %d s to %d s, has every picture, in sync',
    async (source, container, from, to) => {
      const { result, whole, part } = await clip(source, container, from, to);
      const onScreen = (at: number) =>
        Math.max(
          0,
          whole.pictures.findLastIndex(({ time }) => time <= at + 1e-6),
        );
      const start = checksums(whole).indexOf(part.pictures[0].md5);
      const end = start + part.pictures.length;
      expect(checksums(part)).toEqual(checksums(whole).slice(start, end));
      expect(start).toBeLessThanOrEqual(onScreen(from));
      if (['mp4', 'mov'].includes(container) && source !== 'open-gop.mp4')
        expect(start).toBe(onScreen(from));
      expect(end - 1 - onScreen(to)).toBeOneOf([0, 1, 2, 3]);
      expect(part.pictures[0].time).toBeLessThan(0.1);

      const shift = whole.pictures[start].time - part.pictures[0].time;
      if (from > 0) expect(result.from).toBeCloseTo(whole.pictures[start].time, 2);
      const middle = part.sound.subarray(RATE / 2, RATE / 2 + 2000);
      const heardInWhole = whole.soundStart + whole.sound.indexOf(middle) / 2 / RATE;
      expect(whole.sound.includes(middle)).toBe(true);
      expect(Math.abs(heardInWhole - (part.soundStart + 0.25) - shift)).toBeLessThan(0.004);
    },
  );

  it('is one picture when it has no length', async () => {
    const { whole, part } = await clip('prores.mov', 'mov', 1.01, 1.02);
    expect(checksums(part)).toEqual([whole.pictures[30].md5]);
  });

  it('starts at a keyframe when it goes to a stream', async () => {
    const { media } = await imported(await fixture('h264.mp4'));
    const file = scratch('clip.mp4');
    const options = { container: 'mp4', from: 1.25 } as const;
    expect(await exportFile(media, 'it', createWriteStream(file), options)).toMatchObject({
      from: 1.001,
    });
    expect(checksums(await decode(file))).toEqual(checksums(await decoded('h264.mp4')).slice(30));
  });

  it('can be imported, and cut again on the timeline that a player shows', async () => {
    const first = await clip('h264.mp4', 'mp4', 1.25, 2.5);
    const { media, warnings } = await imported(first.file);
    const file = scratch('again.mp4');
    await exportFile(media, 'it', file, { from: 0.11 });
    expect(warnings).toEqual([]);
    expect(checksums(await decode(file))).toEqual(checksums(first.part).slice(3));
  });

  it('names a track that has ended before it', async () => {
    const source = await make('short.mp4', VIDEO, '-t 1', AUDIO, H264, AAC);
    const { media } = await imported(source);
    const file = scratch('late.mp4');
    const { warnings } = await exportFile(media, 'it', file, { from: 2.2 });
    expect(warnings).toEqual([
      'Stream 1 (audio, aac) was left out: it has no packets in this range.',
    ]);
    expect((await probe(file)).streams).toHaveLength(1);
  });

  it('names the packets before the first keyframe of a recording', async () => {
    const bytes = readFileSync(await fixture('h264.ts'));
    const { media } = await imported(fileOf('joined-late.ts', bytes.subarray(188 * 40)));
    const file = scratch('out.mp4');
    const { warnings } = await exportFile(media, 'it', file);
    expect(warnings).toEqual([
      expect.stringMatching(/packets of stream 0 .* before its first keyframe/),
    ]);
    expect(checksums(await decode(file))).toEqual(checksums(await decoded('h264.ts')).slice(30));
  });
});

describe.skipIf(noFfmpeg)('a range of sound', () => {
  const asked = (sound: Buffer) => sound.subarray(2 * 1.25 * RATE, 2 * 2.5 * RATE);

  it('is exact in WAV', async () => {
    const { whole, part } = await clip('sound.wav', 'wav', 1.25, 2.5);
    expect(part.sound.equals(asked(whole.sound))).toBe(true);
  });

  it.each<[Fixture, string]>([
    ['sound.mp3', 'mp3'],
    ['sound.flac', 'flac'],
    ['sound.ogg', 'ogg'],
    ['sound.aac', 'aac'],
  ])('from %s has every sample, and little more', async (source, container) => {
    const { whole, part } = await clip(source, container, 1.25, 2.5);
    expect(part.errors).toBe('');
    expect(part.sound.includes(asked(whole.sound))).toBe(true);
    expect(part.sound.length / 2 / RATE).toBeLessThan(1.25 + 0.2);
  });

  it('numbers its FLAC frames from zero, with checksums to match', async () => {
    const { file, part } = await clip('sound.flac', 'flac', 1.25, 3);
    expect((await probe(file)).streams[0].start_pts).toBe(0);
    const checked = await make('checked.wav', '-err_detect crccheck+explode -xerror', ['-i', file]);
    expect((await decode(checked)).sound.equals(part.sound)).toBe(true);
  });
});

describe('a range that cannot be met', () => {
  it.each([
    [{ from: 11 }, /^EMPTY_RANGE: .* runs from 0.000 s to 10.000 s/],
    [{ from: 10 }, /^EMPTY_RANGE/],
    [{ from: 1e15 }, /^EMPTY_RANGE/],
    [{ from: 5, to: 2 }, /^INVALID_ARGUMENT: The range ends .* before it starts/],
    [{ from: -1 }, /^INVALID_ARGUMENT: from must be/],
    [{ to: Number.NaN }, /^INVALID_ARGUMENT: to must be/],
    [{ from: '3s' }, /^INVALID_ARGUMENT: from must be/],
  ])('is refused: %o', async (range, message) => {
    const { media } = await imported(SAMPLE);
    await expect(exportFile(media, 'it', scratch('a.mp4'), range)).rejects.toThrow(message);
  });

  it('ends with the item when it asks for more', async () => {
    const { media } = await imported(SAMPLE);
    expect(await exportFile(media, 'it', scratch('a.mp4'), { from: 9, to: 1e15 })).toMatchObject({
      from: 9,
      to: 10,
    });
  });
});

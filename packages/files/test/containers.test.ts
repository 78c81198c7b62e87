import { createReadStream, createWriteStream, readFileSync } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { type Container, exportFile, importFile } from '@beamstore/files';
import { describe, expect, it } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { checksums, decode } from './support/ffmpeg.js';
import {
  AUDIO,
  collect,
  decoded,
  type Fixture,
  fixture,
  imported,
  make,
  newStore,
  SAMPLE,
  scratch,
} from './support/fixtures.js';

async function convert(source: Fixture, container: string) {
  const { media, warnings } = await imported(await fixture(source));
  const file = scratch(`out.${container}`);
  const result = await exportFile(media, 'it', file);
  expect([...warnings, ...result.warnings]).toEqual([]);
  const [before, after] = await Promise.all([decoded(source), decode(file)]);
  expect(after.errors).toBe('');
  expect(checksums(after)).toEqual(checksums(before));
  return { file, before, after };
}

describe.skipIf(noFfmpeg)('a whole item', () => {
  it.each<[Fixture, string]>([
    ['h264.mov', 'mov'],
    ['h264.mkv', 'mkv'],
    ['h264.ts', 'ts'],
    ['vp8.webm', 'webm'],
    ['vp9.webm', 'webm'],
    ['sound.wav', 'wav'],
    ['sound.mp3', 'mp3'],
    ['sound.flac', 'flac'],
    ['sound.ogg', 'ogg'],
    ['sound.opus', 'opus'],
    ['sound.aac', 'aac'],
    ['fragmented.mp4', 'mp4'],
    ['open-gop.mp4', 'mp4'],
    ['live.mkv', 'mp4'],
    ['h264.mkv', 'ts'],
    ['h264.ts', 'mp4'],
    ['h264.ts', 'mkv'],
    ['wrapping.ts', 'mp4'],
    ['mp2.ts', 'ts'],
    ['hevc.ts', 'mp4'],
    ['hevc.ts', 'mkv'],
    ['av1.mkv', 'mp4'],
    ['prores.mov', 'mov'],
    ['sound.aac', 'm4a'],
  ])('from %s to %s has the same pictures, timing and samples', async (source, container) => {
    const { before, after } = await convert(source, container);
    expect(after.sound.length).toBe(before.sound.length);
    expect(after.sound.equals(before.sound)).toBe(true);
    for (const [at, { time }] of after.pictures.entries()) {
      const drift = time - after.soundStart - (before.pictures[at].time - before.soundStart);
      expect(Math.abs(drift)).toBeLessThan(0.0015);
    }
  });

  it('plays at the right speed from WebM to MP4, and keeps the padding of its last Opus packet', async () => {
    const { before, after } = await convert('vp9.webm', 'mp4');
    expect(after.pictures[89].time - after.pictures[0].time).toBeCloseTo(89 / 29.97, 2);
    expect(after.sound.indexOf(before.sound)).toBe(0);
    expect((after.sound.length - before.sound.length) / 2).toBe(648);
  });

  it("keeps Opus's end trim from Ogg through WebM, streamed or not, and back", async () => {
    const { file, before, after } = await convert('sound.opus', 'webm');
    expect(after.sound.equals(before.sound)).toBe(true);
    const [streamed, back] = [scratch('streamed.webm'), scratch('back.opus')];
    const { media } = await imported(file);
    await exportFile(media, 'it', createWriteStream(streamed), { container: 'webm' });
    await exportFile((await imported(streamed)).media, 'it', back);
    expect((await decode(back)).sound.equals(before.sound)).toBe(true);
  });

  it('has no end trim in a clip that stops early', async () => {
    const clip = scratch('clip.webm');
    await exportFile((await imported(await fixture('vp9.webm'))).media, 'it', clip, { to: 1 });
    expect((await imported(clip)).format.streams[1].codecpar).not.toHaveProperty(
      'trailing_padding',
    );
  });

  it.each(['mkv', 'ts'])("lets FFmpeg play AAC's priming from MP4 to %s", async (container) => {
    const { before, after } = await convert('h264.mp4', container);
    expect(after.sound.subarray(2 * 1024).equals(before.sound)).toBe(true);
  });

  it('gives Matroska a configuration record, and lengths in place of start codes', async () => {
    const { media } = await imported((await convert('h264.ts', 'mkv')).file);
    expect((await media.getStream('it', 'video')).codecpar?.extradata?.[0]).toBe(1);
    const data = await media.getPayload('it', 'video', 'first', { type: 'Packet' });
    expect(data.readUInt32BE(0)).toBe(2);
  });
});

describe.skipIf(noFfmpeg)('what is stored', () => {
  it("has FFmpeg's names and exact timestamps, with the priming of AAC", async () => {
    const { media, format } = await imported(await fixture('h264.mp4'));
    expect(await media.getFormat('it')).toEqual(format);
    expect(format).toMatchObject({ container: 'mp4', start_time: 0, duration: 3_003_000 });
    expect(format.streams).toMatchObject([
      {
        time_base: [1, 30_000],
        codecpar: { codec_type: 'video', name: 'h264', width: 96, height: 64 },
      },
      {
        time_base: [1, 48_000],
        codecpar: { codec_type: 'audio', name: 'aac', sample_rate: 48_000, channels: 1 },
      },
    ]);
    const video = await collect(media.read('it', 'video'));
    expect(video.slice(0, 5).map(({ pts }) => pts)).toEqual([0, 4004, 2002, 1001, 3003]);
    expect(await media.find('it', 'audio', 'first')).toMatchObject({ pts: -1024, duration: 1024 });
  });

  it('is one rising timeline when an MPEG-TS clock wraps twice', async () => {
    const hourly = '-f lavfi -i testsrc=s=96x64:r=1/3600 -frames:v 60 -c:v libx264 -g 4 -bf 0';
    const { media } = await imported(await make('days.ts', hourly));
    const times = (await collect(media.read('it', 0))).map(({ pts }) => Number(pts));
    expect(times).toEqual(Array.from({ length: 60 }, (_, hour) => times[0] + hour * 3600 * 90_000));
    expect(times[59]).toBeGreaterThan(2 * 2 ** 33);
  });

  it('keeps every packet of a track that repeats its timestamps', async () => {
    const file = await make('ties.mkv', AUDIO, '-c:a flac -frame_size 16 -t 0.1');
    const { media, packets } = await imported(file);
    expect(packets).toBe(300);
    expect(await media.count('it', 0)).toBe(300);
    const copy = scratch('ties.flac');
    await exportFile(media, 'it', copy);
    expect((await decode(copy)).sound.equals((await decode(file)).sound)).toBe(true);
  });

  it('takes MPEG-TS with time-stamped packets, as cameras write it', async () => {
    const file = await make('camera.m2ts', ['-i', await fixture('hevc.ts')], '-c copy');
    const { format, warnings } = await imported(file);
    expect(format.streams.map(({ codecpar }) => codecpar?.name)).toEqual(['hevc', 'ac3']);
    expect(warnings).toEqual([]);
  });
});

describe.skipIf(noFfmpeg)('streams of bytes', () => {
  it.each<[Fixture, Container]>([
    ['h264.mp4', 'mp4'],
    ['h264.mov', 'mov'],
    ['h264.mkv', 'mkv'],
    ['h264.ts', 'ts'],
    ['vp8.webm', 'webm'],
    ['sound.wav', 'wav'],
    ['sound.mp3', 'mp3'],
    ['sound.flac', 'flac'],
    ['sound.ogg', 'ogg'],
    ['sound.aac', 'aac'],
  ])('carry %s in and out, and in again', async (source, container) => {
    const media = newStore();
    const { name, packets } = await importFile(media, createReadStream(await fixture(source)));
    const file = scratch('out');
    await exportFile(media, name, createWriteStream(file), { container });
    const [before, after] = [await decoded(source), await decode(file)];
    expect(checksums(after)).toEqual(checksums(before));
    expect(after.sound.includes(before.sound)).toBe(true);
    expect(await importFile(media, file)).toMatchObject({ packets, warnings: [] });
  });
});

describe('sources and targets', () => {
  it('may be web streams and file URLs', async () => {
    const media = newStore();
    await importFile(media, pathToFileURL(SAMPLE));
    await importFile(media, Readable.toWeb(createReadStream(SAMPLE)), { name: 'web' });
    const [byUrl, byStream] = [scratch('a b.ts'), scratch('b.ts')];
    await exportFile(media, 'clip', pathToFileURL(byUrl));
    await exportFile(media, 'web', Writable.toWeb(createWriteStream(byStream)), {
      container: 'ts',
    });
    expect(readFileSync(byUrl).length).toBeGreaterThan(100_000);
    expect(readFileSync(byStream).equals(readFileSync(byUrl))).toBe(true);
  });

  it('report progress that rises to one', async () => {
    const media = newStore();
    const [reading, writing]: number[][] = [[], []];
    await importFile(media, SAMPLE, { onProgress: ({ fraction }) => reading.push(fraction) });
    await exportFile(media, 'clip', scratch('a.mp4'), {
      onProgress: ({ fraction }) => writing.push(fraction),
    });
    for (const fractions of [reading, writing]) {
      expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
      expect(fractions[360]).toBeCloseTo(0.5, 0);
      expect(fractions.at(-1)).toBe(1);
    }
  });
});

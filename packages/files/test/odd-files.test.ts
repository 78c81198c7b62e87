import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { exportFile, HlsPackager, importFile, importLive } from '@beamstore/files';
import { importWithFfmpeg } from '@beamstore/files/node-av';
import { describe, expect, it } from 'vitest';
import { noFfmpeg, noMkvmerge } from '../../../test/support/tools.js';
import { checksums, decode, mkvmerge, packetsIn, probe } from './support/ffmpeg.js';
import {
  AUDIO,
  collect,
  decoded,
  fileOf,
  fixture,
  H264,
  imported,
  make,
  newStore,
  SAMPLE,
  scratch,
  VIDEO,
} from './support/fixtures.js';

async function copyOf(source: string, container: string) {
  const { media, ...result } = await imported(source);
  const file = scratch(`copy.${container}`);
  const { warnings } = await exportFile(media, 'it', file);
  return { media, file, ...result, warnings: [...result.warnings, ...warnings] };
}

const hashesIn = async (file: string) => (await packetsIn(file)).map(({ data_hash }) => data_hash);

it('imports many files at once with FFmpeg', async () => {
  const media = newStore();
  await Promise.all(
    Array.from({ length: 8 }, (_, nth) => importWithFfmpeg(media, SAMPLE, { name: `${nth}` })),
  );
  expect(await media.list()).toHaveLength(8);
});

describe.skipIf(noFfmpeg)('sound', () => {
  it.each([
    ['mp3', 1, 2],
    ['mp3', 2, 1],
    ['aac', 1, 2],
  ])('in %s is whole where %i channels turn to %i', async (type, ...channels) => {
    const bare = type === 'mp3' ? '-write_xing 0 -id3v2_version 0' : [];
    const parts = await Promise.all(
      channels.map((count, nth) =>
        make(`a.${type}`, `-f lavfi -i sine=d=${2 + nth} -ac ${count}`, bare),
      ),
    );
    const joined = fileOf(`joined.${type}`, Buffer.concat(parts.map((part) => readFileSync(part))));
    const { file, format, warnings } = await copyOf(joined, type);
    expect(warnings).toEqual([]);
    expect(format.duration / 1e6).toBeCloseTo(5.07, 1);
    expect(await hashesIn(file)).toEqual(await hashesIn(joined));
  });

  it.skipIf(noMkvmerge).each(['sound.opus', 'sound.ogg', 'sound.aac', 'sound.mp3'] as const)(
    'that mkvmerge laced keeps its pace: %s',
    async (name) => {
      const laced = scratch('laced.mka');
      await mkvmerge('-o', laced, '--cluster-length', '500ms', await fixture(name));
      const { media, warnings } = await imported(laced);
      expect(warnings).toEqual([]);
      const times = (await collect(media.read('it', 0))).map(({ pts }) => Number(pts));
      const {
        time_base: [num, den],
      } = await media.getStream('it', 0);
      const expected = (await packetsIn(laced)).map(({ pts_time }) => Number(pts_time));
      expect(new Set(times).size).toBe(expected.length);
      const errors = times.map(
        (time, nth) => ((time - times[2]) * num) / den - (expected[nth] - expected[2]),
      );
      expect(Math.max(...errors.slice(2).map(Math.abs))).toBeLessThan(
        name === 'sound.ogg' ? 0.025 : 0.002,
      );
    },
  );

  it.each([0, 1000, 0x7fffffff, 0x7ffff024, 0xffffff9b, 0xffffffff])(
    'in WAV is whole when its size is given as %i',
    async (size) => {
      const bytes = readFileSync(await fixture('sound.wav'));
      bytes.writeUInt32LE(size, bytes.indexOf('data') + 4);
      bytes.writeUInt32LE(Math.min(size + 70, 0xffffffff), 4);
      const { file, warnings } = await copyOf(fileOf('piped.wav', bytes), 'wav');
      expect(warnings).toHaveLength(size === 1000 ? 1 : 0);
      expect((await decode(file)).sound.equals((await decoded('sound.wav')).sound)).toBe(true);
    },
  );

  it.each(['pcm_alaw', 'pcm_mulaw'])('in %s is read from Matroska', async (codec) => {
    const source = await make('camera.mkv', VIDEO, AUDIO, H264, `-c:a ${codec} -ar 8000`);
    const { file, format, warnings } = await copyOf(source, 'mov');
    expect(warnings).toEqual([]);
    expect(format).toMatchObject({
      container: 'mkv',
      streams: [{}, { codecpar: { name: codec } }],
    });
    expect((await decode(file)).sound.equals((await decode(source)).sound)).toBe(true);
  });

  it('keeps every cover picture', async () => {
    const colours = ['red', 'blue'].map((colour) => `-f lavfi -i color=${colour}:s=32x32:d=0.04`);
    const source = await make(
      'covers.m4a',
      AUDIO,
      ...colours,
      '-map 0 -map 1 -map 2 -c:v mjpeg -disposition:v attached_pic -f mp4',
    );
    const covers = async (file: string) =>
      (await packetsIn(file, 'v')).map(({ data_hash }) => data_hash);
    expect(await covers(source)).toHaveLength(2);
    for (const container of ['m4a', 'mka']) {
      expect(await covers((await copyOf(source, container)).file)).toEqual(await covers(source));
    }
  });
});

describe.skipIf(noFfmpeg)("a pixel's shape", () => {
  it.each([
    ['mp4', 'libx264', '32:27'],
    ['mp4', 'libx264', '853:720'],
    ['mov', 'prores', '8:9'],
    ['mkv', 'libx264', '32:27'],
    ['ts', 'libx264', '32:27'],
    ['ts', 'libx264', '10:11'],
    ['ts', 'libx265 -x265-params log-level=none', '32:27'],
  ])('is exact from %s of %s: %s', async (container, codec, shape) => {
    const source = await make(
      `sar.${container}`,
      `-f lavfi -i testsrc2=s=720x480:d=0.1 -vf setsar=${shape.replace(':', '/')}:1000 -c:v ${codec}`,
    );
    const { file, format } = await copyOf(source, 'mp4');
    expect(format.streams[0].codecpar.sample_aspect_ratio.join(':')).toBe(shape);
    expect((await probe(file)).streams[0].sample_aspect_ratio).toBe(shape);
  });
});

/** Moves the times in the header of the nth PES packet of a stream. */
function withStray(
  original: Buffer,
  streamId: number,
  nth: number,
  seconds: number,
  fields: number,
) {
  const bytes = Buffer.from(original);
  const starts = [];
  for (let at = 0; at < bytes.length; at += 188) {
    const start = at + (bytes[at + 3] & 0x20 ? 5 + bytes[at + 4] : 4);
    if (bytes[at + 1] & 0x40 && bytes.readUInt32BE(start) === 0x100 + streamId) starts.push(start);
  }
  const header = starts.at(nth);
  for (const at of [header + 9, header + 14].slice(0, bytes[header + 7] & 0x40 ? fields : 1)) {
    const old =
      ((bytes[at] >> 1) & 7) * 2 ** 30 +
      (bytes.readUInt16BE(at + 1) >> 1) * 2 ** 15 +
      (bytes.readUInt16BE(at + 3) >> 1);
    const time = (old + seconds * 90_000 + 2 ** 33) % 2 ** 33;
    bytes[at] = (bytes[at] & 0xf1) | (Math.floor(time / 2 ** 30) << 1);
    bytes.writeUInt16BE(((Math.floor(time / 2 ** 15) & 0x7fff) << 1) | 1, at + 1);
    bytes.writeUInt16BE(((time % 2 ** 15) << 1) | 1, at + 3);
  }
  return bytes;
}

describe.skipIf(noFfmpeg).each([
  ['live', (media, bytes) => importLive(media, Readable.from([bytes]), { name: 'it' })],
  ['a file', (media, bytes) => importFile(media, fileOf('it.ts', bytes))],
  ['a file, by FFmpeg', (media, bytes) => importWithFfmpeg(media, fileOf('it.ts', bytes))],
])('one wild timestamp in MPEG-TS, read as %s,', (_, read) => {
  it.each([
    ['a pts ahead', 0xe0, 41, 37_600, 1],
    ["a B-frame's times ahead", 0xe0, 43, 37_600, 2],
    ["a keyframe's times behind", 0xe0, 30, -3000, 2],
    ['the first picture', 0xe0, 0, 37_600, 1],
    ['the last picture', 0xe0, -1, 37_600, 1],
    ['sound', 0xc0, 3, 37_600, 1],
  ])('is corrected: %s', async (_, ...stray) => {
    const bytes = readFileSync(await fixture('h264.ts'));
    const [media, sound] = [newStore(), newStore()];
    const { warnings } = await read(media, withStray(bytes, ...stray));
    expect(warnings).toEqual([expect.stringMatching(/^A timestamp of track/)]);
    await read(sound, bytes);
    for (const stream of [0, 1]) {
      const [got, wanted] = await Promise.all(
        [media, sound].map((store) => collect(store.read('it', stream))),
      );
      expect(got).toHaveLength(wanted.length);
      expect(Math.max(...got.map(({ pts }, nth) => Math.abs(pts - wanted[nth].pts)))).toBeLessThan(
        10,
      );
    }
    expect(await new HlsPackager(media).playlist('it')).toMatch(/TARGETDURATION:[1-4]\n/);
    const file = scratch('copy.mp4');
    expect((await exportFile(media, 'it', file)).to).toBeLessThan(3.2);
    expect(checksums(await decode(file))).toEqual(checksums(await decoded('h264.ts')));
  });
});

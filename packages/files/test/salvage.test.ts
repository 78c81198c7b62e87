import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { exportFile, importFile } from '@beamstore/files';
import { importAnyFile, importWithFfmpeg } from '@beamstore/files/node-av';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { checksums, decode, packetsIn } from './support/ffmpeg.js';
import {
  AUDIO,
  collect,
  decoded,
  type Fixture,
  fileOf,
  fixture,
  H264,
  make,
  newStore,
  scratch,
  VIDEO,
} from './support/fixtures.js';

const hashOf = (data) => `MD5:${createHash('md5').update(data).digest('hex')}`;

async function salvaged(bytes: Uint8Array, call = importFile) {
  const media = newStore();
  const result = await call(media, fileOf('damaged', bytes), { name: 'it', salvage: true });
  const streams = result.format.streams.map(({ index }) => collect(media.read('it', index)));
  const hashes = (await Promise.all(streams)).flat().map(({ data }) => hashOf(data));
  return { media, hashes, ...result };
}

const FILES: Fixture[] = [
  'h264.mkv',
  'live.mkv',
  'vp8.webm',
  'fragmented.mp4',
  'faststart.mp4',
  'h264.ts',
  'sound.mp3',
  'sound.aac',
  'sound.flac',
  'sound.ogg',
];

describe.skipIf(noFfmpeg)('a file that is cut', () => {
  it.each(FILES)('names salvage, which keeps every whole packet: %s', async (name) => {
    const source = await fixture(name);
    const bytes = readFileSync(source);
    const cut = bytes.subarray(0, (bytes.length * 0.75) | 1);
    const file = fileOf(name, cut);
    await expect(importFile(newStore(), file)).rejects.toThrow(/^DAMAGED_MEDIA: .*--salvage/);

    const { media, hashes, warnings } = await salvaged(cut);
    expect(warnings[0]).toMatch(/^The file is truncated: /);
    // FFmpeg also gives the packets that are cut, which the whole file does not have.
    const whole = new Set((await packetsIn(source)).map(({ data_hash }) => data_hash));
    const there = (await packetsIn(file)).map(({ data_hash }) => data_hash);
    expect(hashes).toEqual(
      expect.arrayContaining(
        there.filter((hash) => whole.has(hash)).slice(0, name.endsWith('.ts') ? -2 : undefined),
      ),
    );
    expect(hashes.filter((hash) => !whole.has(hash))).toEqual([]);

    const copy = scratch('copy.mkv');
    await exportFile(media, 'it', copy);
    const played = await decode(copy);
    expect(played.errors).toBe('');
    expect(checksums(await decoded(name))).toEqual(expect.arrayContaining(checksums(played)));
  });

  it('keeps the samples of WAV', async () => {
    const bytes = readFileSync(await fixture('sound.wav'));
    const { bytes: kept, warnings } = await salvaged(bytes.subarray(0, -101));
    expect(kept).toBe(3 * 48_000 * 2 - 102);
    expect(warnings).toEqual([expect.stringContaining('it lacks 101 bytes')]);
  });

  it('loses one frame of an MP3 less its last 100 bytes', async () => {
    const bytes = readFileSync(await fixture('sound.mp3'));
    const { hashes } = await salvaged(bytes.subarray(0, -100));
    expect(hashes).toEqual((await salvaged(bytes)).hashes.slice(0, -1));
  });

  it('cannot be salvaged without its index, and is not told to try', async () => {
    const bytes = readFileSync(await fixture('h264.mp4'));
    await expect(salvaged(bytes.subarray(0, 9000))).rejects.toThrow(
      /^DAMAGED_MEDIA: .*Nothing can be salvaged/,
    );
  });

  it.each(['a.avi', 'a.mxf', 'a.flv', 'a.mkv', 'a.ts'])(
    'is salvaged by FFmpeg too: %s',
    async (name) => {
      const sound = name === 'a.mxf' ? '-c:a pcm_s16le' : '-c:a aac';
      const bytes = readFileSync(await make(name, VIDEO, AUDIO, H264, sound));
      const cut = bytes.subarray(0, (bytes.length * 0.75) | 1);
      await expect(importWithFfmpeg(newStore(), fileOf(name, cut))).rejects.toThrow(/--salvage/);
      const [whole, part] = await Promise.all(
        [bytes, cut].map((one) => salvaged(one, importWithFfmpeg)),
      );
      expect(whole.warnings).toEqual([]);
      expect(part.warnings).not.toEqual([]);
      expect(part.hashes.filter((hash) => !whole.hashes.includes(hash))).toEqual([]);
      expect(part.packets).toBeGreaterThan(whole.packets * 0.6);
    },
  );
});

describe.skipIf(noFfmpeg)('a file with a hole', () => {
  const holed = (bytes: Buffer, length = 3000) =>
    Buffer.from(bytes).fill(0, bytes.length >> 1, (bytes.length >> 1) + length);

  it.each<Fixture>([
    'h264.mkv',
    'live.mkv',
    'h264.ts',
    'sound.flac',
    'sound.ogg',
    'sound.mp3',
    'sound.aac',
  ])('keeps what is on both sides of it: %s', async (name) => {
    const bytes = readFileSync(await fixture(name));
    const whole = await salvaged(bytes);
    expect(whole.warnings).toEqual([]);
    const { hashes, warnings } = await salvaged(holed(bytes, name === 'sound.ogg' ? 300 : 3000));
    expect(warnings).not.toEqual([]);
    expect(hashes.at(-1)).toBe(whole.hashes.at(-1));
    expect(hashes.length).toBeGreaterThan(whole.hashes.length * (name === 'sound.ogg' ? 0.6 : 0.8));
    // A frame of MP3 or AAC has no checksum to show that its end is gone.
    expect(hashes.filter((hash) => !whole.hashes.includes(hash)).length).toBeLessThanOrEqual(
      /mp3|aac/.test(name) ? 1 : 0,
    );
  });

  it('goes on from the next fragment of MP4', async () => {
    const bytes = readFileSync(await fixture('fragmented.mp4'));
    const second = bytes.indexOf('moof', bytes.indexOf('moof') + 4) - 4;
    const damaged = Buffer.from(bytes).fill(0, second, second + 500);
    await expect(importFile(newStore(), fileOf('a.mp4', damaged))).rejects.toThrow(/--salvage/);
    const { media } = await salvaged(damaged);
    expect(await media.count('it', 'video')).toBe(60);
  });

  it.each(['a.mpg', 'a.avi', 'a.flv', 'a.mxf'])(
    'is never imported without a word by FFmpeg: %s',
    async (name) => {
      const bytes = readFileSync(
        await make(name, '-f lavfi -i testsrc2=s=320x240:r=25:d=3 -q:v 2'),
      );
      expect((await salvaged(bytes, importAnyFile)).warnings).toEqual([]);
      expect((await salvaged(holed(bytes, 60_000), importAnyFile)).warnings).not.toEqual([]);
    },
  );

  it('says where transport packets are missing', async () => {
    const bytes = readFileSync(await fixture('h264.ts'));
    const thinned = Buffer.concat([bytes.subarray(0, 188 * 8), bytes.subarray(188 * 9)]);
    const { warnings } = await importFile(newStore(), fileOf('a.ts', thinned));
    expect(warnings).toEqual([expect.stringMatching(/^Track 0 lacks data/)]);
    expect((await salvaged(thinned)).packets).toBe((await salvaged(bytes)).packets - 1);
  });

  it.each(FILES)('loses no packet without a word, wherever it is: %s', async (name) => {
    const bytes = readFileSync(await fixture(name));
    const { packets } = await salvaged(bytes);
    const place = fc.integer({ min: bytes.length >> 3, max: bytes.length - 1 });
    const property = fc.asyncProperty(
      place,
      fc.integer({ min: 1, max: 2000 }),
      fc.nat(255),
      async (at, length, value) => {
        const damaged = Buffer.from(bytes).fill(value, at, Math.min(at + length, bytes.length));
        const result = await salvaged(damaged).catch((error) => error);
        if (result instanceof Error)
          expect(result.message).toMatch(/^(DAMAGED_MEDIA|UNSUPPORTED_)/);
        else if (result.packets < packets) expect(result.warnings).not.toEqual([]);
      },
    );
    await fc.assert(property, { numRuns: 12, seed: 1 });
  });
});

describe.skipIf(noFfmpeg)('files that were joined', () => {
  it.each([importFile, importWithFfmpeg])(
    'are put on one timeline if they are MPEG-TS',
    async (call) => {
      const bytes = readFileSync(await fixture('h264.ts'));
      const { media, warnings } = await salvaged(Buffer.concat([bytes, bytes]), call);
      expect(warnings).toEqual([expect.stringContaining('jumps back')]);
      const copy = scratch('copy.mkv');
      await exportFile(media, 'it', copy);
      const once = checksums(await decoded('h264.ts'));
      expect(checksums(await decode(copy))).toEqual([...once, ...once]);
    },
  );

  it.each<Fixture>(['h264.mp4', 'h264.mkv', 'sound.wav'])(
    'are not taken for the first alone: %s',
    async (name) => {
      const bytes = readFileSync(await fixture(name));
      const twice = Buffer.concat([bytes, bytes]);
      await expect(importFile(newStore(), fileOf(name, twice))).rejects.toThrow(
        /another file is joined/,
      );
      expect((await salvaged(twice)).hashes).toEqual((await salvaged(bytes)).hashes);
    },
  );
});

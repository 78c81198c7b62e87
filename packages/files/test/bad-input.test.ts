import { createReadStream, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Readable } from 'node:stream';
import { BeamstoreError } from '@beamstore/core';
import { type FileSource, importFile } from '@beamstore/files';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import {
  AUDIO,
  type Fixture,
  fileOf,
  fixture,
  imported,
  make,
  newStore,
  SAMPLE,
  scratch,
  VIDEO,
} from './support/fixtures.js';

/** The error of an import, which must be one coded line and leave nothing behind. */
async function failure(source: FileSource): Promise<BeamstoreError | undefined> {
  const media = newStore();
  const error = await importFile(media, source).then(
    () => undefined,
    (caught) => caught,
  );
  if (error === undefined) return undefined;
  expect(error).toBeInstanceOf(BeamstoreError);
  expect(error.message).not.toContain('\n');
  expect(await media.list()).toEqual([]);
  return error;
}

const messageFor = async (source: FileSource) => (await failure(source))?.message;

describe('a source that is not media', () => {
  it.each<[string, () => FileSource, RegExp]>([
    ['missing', () => scratch('none.mp4'), /^FILE_NOT_FOUND: There is no file ".*none.mp4"/],
    ['empty', () => fileOf('a.mp4', ''), /^NOT_MEDIA: .* is empty/],
    ['text', () => fileOf('a.mp4', 'Not Found\n'.repeat(99)), /^NOT_MEDIA: .*Beamstore reads MP4/],
    ['a playlist', () => fileOf('a.m3u8', '#EXTM3U\n#EXTINF:1,\na.ts\n'), /^NOT_MEDIA/],
    ['a folder', () => dirname(scratch('a')), /^NOT_MEDIA: .* is a folder/],
    ['an empty stream', () => Readable.from([]), /^NOT_MEDIA: .* is empty/],
    [
      'a stream of text',
      () => createReadStream(SAMPLE, 'utf8'),
      /^INVALID_ARGUMENT: .* must give bytes/,
    ],
    [
      'a stream that fails',
      () => createReadStream(scratch('none')),
      /^FILE_FAILED: .*no such file/,
    ],
    [
      'a web address',
      () => new URL('https://example.invalid/a.mp4'),
      /^INVALID_ARGUMENT: .*Pass a stream/,
    ],
    ['a number', () => 7, /^INVALID_ARGUMENT: The source must be/],
  ])('is refused: %s', async (_, source, message) => {
    expect(await messageFor(source())).toMatch(message);
  });
});

describe.skipIf(noFfmpeg)('a damaged file', () => {
  const FILES: Fixture[] = [
    'h264.mp4',
    'faststart.mp4',
    'fragmented.mp4',
    'h264.mov',
    'h264.mkv',
    'live.mkv',
    'vp8.webm',
    'h264.ts',
    'sound.wav',
    'sound.mp3',
    'sound.flac',
    'sound.ogg',
    'sound.aac',
  ];

  it.each(FILES)('is called truncated: %s', async (name) => {
    const bytes = readFileSync(await fixture(name));
    // A fragmented MP4 ends with an index that nothing needs.
    const nearEnd = bytes.length - (name === 'fragmented.mp4' ? 401 : 3);
    for (const length of [(bytes.length >> 1) | 1, nearEnd]) {
      expect(await messageFor(fileOf(name, bytes.subarray(0, length)))).toMatch(
        /^DAMAGED_MEDIA: .*truncated/,
      );
    }
  });

  it.each(FILES)('is imported or gets a coded error, whatever is changed: %s', async (name) => {
    const original = readFileSync(await fixture(name));
    const place = fc.oneof(fc.nat(700), fc.nat(original.length - 1));
    const changes = fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 6 });
    const property = fc.asyncProperty(
      changes,
      fc.option(place, { freq: 2 }),
      async (edits, length) => {
        const bytes = Buffer.from(original);
        for (const [at, value] of edits) bytes[at] = value;
        const error = await failure(fileOf(name, bytes.subarray(0, length ?? undefined)));
        expect(error?.code ?? 'imported').toMatch(
          /^(imported|NOT_MEDIA|DAMAGED_MEDIA|UNSUPPORTED_)/,
        );
      },
    );
    await fc.assert(property, { numRuns: 15, seed: 1 });
  });

  it.each<Fixture>(['h264.mkv', 'h264.ts', 'sound.mp3', 'sound.aac', 'sound.ogg', 'sound.flac'])(
    'is refused if it has a hole, as a download in progress does: %s',
    async (name) => {
      const bytes = readFileSync(await fixture(name));
      const parts = [bytes.subarray(0, 9000), Buffer.alloc(188 * 400), bytes.subarray(9000)];
      expect(await messageFor(fileOf(name, Buffer.concat(parts)))).toMatch(/^DAMAGED_MEDIA/);
    },
  );

  it('is imported with a warning if only a few frames are lost', async () => {
    const bytes = readFileSync(await fixture('sound.aac')).fill(0, 9000, 9500);
    expect((await imported(fileOf('a.aac', bytes))).warnings).toEqual([
      expect.stringMatching(/damaged bytes/),
    ]);
  });

  it('is refused where only part of two joined files would be read', async () => {
    const joined = (...files: string[]) =>
      fileOf('joined', Buffer.concat(files.map((file) => readFileSync(file))));
    const [ts, ogg, mp3] = await Promise.all(
      (['h264.ts', 'sound.ogg', 'sound.mp3'] as const).map(fixture),
    );
    expect(await messageFor(joined(ts, ts))).toMatch(/^DAMAGED_MEDIA: .*its clock jumps back/);
    expect(await messageFor(joined(ogg, ogg))).toMatch(/^UNSUPPORTED_TRACK: .*chained Vorbis/);
    const slower = await make('slower.mp3', AUDIO, '-ar 44100');
    expect(await messageFor(joined(mp3, slower))).toMatch(/^UNSUPPORTED_TRACK: The sample rate/);
    expect((await imported(joined(mp3, mp3))).packets).toBe(2 * (await imported(mp3)).packets);
  });

  it.each<Fixture>([
    'h264.mp4',
    'h264.mkv',
    'sound.wav',
    'sound.mp3',
    'sound.flac',
    'sound.ogg',
    'sound.aac',
  ])('is not what a tag after the end makes of %s', async (name) => {
    const whole = await fixture(name);
    const tag = Buffer.from('TAGA title'.padEnd(128, '\0'));
    const tagged = fileOf(name, Buffer.concat([readFileSync(whole), tag]));
    expect((await imported(tagged)).bytes).toBe((await imported(whole)).bytes);
  });
});

describe.skipIf(noFfmpeg)('media of another kind', () => {
  it.each([
    ['a.avi', `${VIDEO} ${AUDIO} -c:a libmp3lame`, /^UNSUPPORTED_CONTAINER: .* is AVI/],
    ['a.flv', `${AUDIO} -ar 44100 -c:a libmp3lame`, /^UNSUPPORTED_CONTAINER: .* is FLV/],
    ['a.wav', `${AUDIO} -c:a adpcm_ms`, /^UNSUPPORTED_/],
    [
      'a.ts',
      `${AUDIO} -map 0 -map 0 -program st=0 -program st=1`,
      /^UNSUPPORTED_CONTAINER: .*single program/,
    ],
    ['a.jpg', `${VIDEO} -frames:v 1`, /^NOT_MEDIA/],
  ])('is refused: %s', async (name, recipe, message) => {
    expect(await messageFor(await make(name, recipe, '-t 0.5'))).toMatch(message);
  });
});

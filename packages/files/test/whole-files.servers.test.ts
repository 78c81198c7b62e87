import { createWriteStream, readFileSync } from 'node:fs';
import { exportFile, importFile } from '@beamstore/files';
import { describe, expect, it } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { accountOf, chapters, PICTURES, roundTrip, SRT, subtitles } from './support/extras.js';
import { checksums, decode, ffmpeg } from './support/ffmpeg.js';
import { AUDIO, fileOf, H264, make, newStore, scratch } from './support/fixtures.js';
import { COMMON, expectWhole, itGivesBack, MOVIE, made } from './support/matrix.js';

const MPEG2 = '-c:v mpeg2video -g 12 -bf 2';
const PCM = '-c:a pcm_s16le';
const TIMECODE = '-timecode 10:00:00:00';

/** Two pictures of Blu-ray subtitles, each followed by the set that clears it. */
function pgs() {
  const segment = (seconds: number, type: number, hex: string) => {
    const header = Buffer.alloc(13, 'PG').fill(0, 2);
    header.writeUInt32BE(seconds * 90_000, 2);
    header.writeUInt8(type, 10);
    header.writeUInt16BE(hex.length / 2, 11);
    return Buffer.concat([header, Buffer.from(hex, 'hex')]);
  };
  const shown = (at: number) => [
    segment(at, 0x16, '006000401000008000000100000000000a000a'),
    segment(at, 0x17, '0100000a000a00020002'),
    segment(at, 0x14, '000001eb8080ff'),
    segment(at, 0x15, '000000c000000c000200020101000001010000'),
    segment(at, 0x80, ''),
    segment(at + 1, 0x16, '0060004010000100000000'),
    segment(at + 1, 0x80, ''),
  ];
  return ['-i', fileOf('a.sup', Buffer.concat([...shown(0.25), ...shown(1.5)]))];
}

const ALL = '-map 0 -map 1 -map 2';
const BROADCAST = {
  'mpeg2.mxf': [
    ...MOVIE,
    MPEG2,
    PCM,
    TIMECODE,
    '-flags +ildct+ilme -top 1 -metadata material_package_name=Tape',
  ],
  'dnxhd.mxf': [
    '-f lavfi -i testsrc=s=256x120:r=25:d=0.4',
    '-c:v dnxhd -profile:v dnxhr_lb -pix_fmt yuv422p',
    TIMECODE,
  ],
  'mpeg4.avi': [...MOVIE, '-c:v mpeg4 -bf 2 -c:a libmp3lame -metadata title=Old'],
  'h264.avi': [...MOVIE, H264, PCM],
  'mpeg2.vob': [...MOVIE, MPEG2, '-c:a ac3'],
  'h264.flv': [...MOVIE, H264, '-c:a aac'],
  'mpeg2.ts': [...MOVIE, MPEG2, '-c:a mp2 -metadata:s:a language=deu'],
  'ffv1.mkv': [
    ...MOVIE,
    subtitles,
    chapters,
    ALL,
    '-c:v ffv1 -c:a flac -c:s srt -field_order tt -map_chapters 3',
  ],
  'wmv.asf': [...MOVIE, '-c:v wmv2 -c:a wmav2'],
  'dv.dv': ['-f lavfi -i testsrc=s=720x576:r=25:d=0.2 -pix_fmt yuv420p', TIMECODE],
  'theora.ogv': [...MOVIE, '-c:v libtheora -c:a libvorbis -metadata:s:a title=Sound'],
  'adpcm.wav': [AUDIO, '-c:a adpcm_ms'],
  'sound.aiff': [AUDIO],
  'alac.m4a': [AUDIO, chapters, '-c:a alac'],
  'alaw.mkv': [...MOVIE, H264, '-c:a pcm_alaw -ar 8000'],
  'timecode.mov': [...MOVIE, '-c:v prores', PCM, TIMECODE, '-metadata:s:v reel_name=A001'],
  'text.mp4': [
    ...MOVIE,
    subtitles,
    chapters,
    ALL,
    H264,
    '-c:s mov_text -metadata:s:s language=fra -map_chapters 3',
  ],
  'pgs.mkv': [...MOVIE, pgs, ALL, H264, '-c:a flac -c:s copy'],
  'dvd.mkv': [...MOVIE, pgs, ALL, H264, '-c:a flac -c:s dvdsub'],
  'stereo.mkv': [PICTURES, H264, '-metadata:s:v stereo_mode=top_bottom'],
};

const textOf = async (file: string) =>
  `${(await ffmpeg(['-i', file], '-map 0:s -f srt -')).stdout}`
    .replaceAll('\r', '')
    .replace(/<\/?font.*?>/g, '');

describe.skipIf(noFfmpeg)('with node-av, Beamstore', () => {
  itGivesBack(BROADCAST);

  it('keeps the subtitles and the service of MPEG-TS', async () => {
    const source = await made('dvb.ts', [
      ...MOVIE,
      pgs,
      ALL,
      H264,
      '-c:a aac -c:s dvbsub -metadata service_name=News',
    ]);
    const { file, warnings } = await roundTrip(source, 'ts');
    expect(warnings).toEqual([]);
    const hashesOf = async (one: string) =>
      (await accountOf(one)).streams.map(({ packets }) =>
        packets.map((text) => text.replace(/.* /, '')),
      );
    expect(await hashesOf(file)).toEqual(await hashesOf(source));
    expect(readFileSync(file).includes('News')).toBe(true);
  });

  it.each([
    ['dvd.mkv', 'mp4'],
    ['pgs.mkv', 'm2ts'],
  ])('carries the bitmap subtitles of %s to %s', async (name, container) => {
    const source = await made(name, BROADCAST[name]);
    const { file } = await roundTrip(source, container, { streams: ['video', 'subtitle'] });
    const hashesOf = async (one: string) =>
      (await accountOf(one)).streams.at(-1).packets.map((text) => text.replace(/.* /, ''));
    expect(await hashesOf(file)).toEqual(await hashesOf(source));
  });

  it('keeps a track of data in MPEG-TS', async () => {
    const data = ['-f', 'data', '-i', fileOf('data', 'telemetry '.repeat(300))];
    await expectWhole(await make('data.ts', PICTURES, data, '-map 0 -map 1 -c:d copy', H264));
  });

  it('keeps the tags of a second track of Ogg', async () => {
    await expectWhole(await make('two.ogg', AUDIO, '-map 0 -map 0 -metadata:s:1 title=Second'));
  });

  it("takes FFmpeg's demuxer only for a file that would lose something", async () => {
    const containerOf = async (name: string, recipe) =>
      (await importFile(newStore(), await made(name, recipe))).format.container;
    expect(await containerOf('a.mp4', BROADCAST['text.mp4'])).toBe('mov');
    expect(await containerOf('a.mp4', COMMON['chapters.mp4'])).toBe('mp4');
  });

  it.each([
    ['mpeg2.mxf', 'mxf'],
    ['mpeg2.mxf', 'mov'],
    ['mpeg4.avi', 'avi'],
    ['mpeg4.avi', 'mkv'],
    ['h264.avi', 'avi'],
    ['mpeg2.vob', 'mpg'],
    ['mpeg2.vob', 'mp4'],
    ['h264.flv', 'flv'],
    ['ffv1.mkv', 'mkv'],
  ])('cuts a clip of %s as %s', async (name, container) => {
    const source = await made(name, BROADCAST[name]);
    const { file, from } = await roundTrip(source, container, { from: 1.4, to: 2 });
    const [all, clip] = await Promise.all([decode(source), decode(file)]);
    const start = checksums(all).indexOf(checksums(clip)[0]);
    expect(clip.errors).toBe('');
    expect(Math.abs(start - from * 25)).toBeLessThan(1.5);
    expect(start).toBeLessThanOrEqual(35);
    expect(start + clip.pictures.length).toBeGreaterThanOrEqual(50);
    expect(checksums(clip).slice(0, 50 - start)).toEqual(checksums(all).slice(start, 50));
    if (name === 'mpeg2.mxf')
      expect(all.sound.indexOf(clip.sound.subarray(0, 4000))).toBe(start * 1920 * 2);
  });

  it.each(['mxf', 'avi', 'mpg', 'flv', 'nut', 'm2ts'])(
    'writes what Mediabunny read as %s',
    async (container) => {
      const sound = { mxf: PCM, mpg: '-c:a ac3', avi: PCM }[container] ?? '-c:a aac';
      const source = await make(
        sound === PCM ? 'a.mkv' : container === 'flv' ? 'a.ts' : 'a.mp4',
        ...MOVIE,
        H264,
        sound,
      );
      const [before, after] = await Promise.all([
        decode(source),
        decode((await roundTrip(source, container)).file),
      ]);
      expect(checksums(after)).toEqual(checksums(before));
      expect(after.sound.includes(before.sound.subarray(20_000, 24_000))).toBe(true);
    },
  );

  it('refuses a codec that a container has no place for, and leaves no file', async () => {
    const source = await made('a.mkv', BROADCAST['ffv1.mkv']);
    for (const container of ['flv', 'ts', 'mpg'])
      await expect(roundTrip(source, container)).rejects.toThrow(/^UNSUPPORTED_TRACK: .*ffv1/);
  });

  it.each([
    ['subrip.mkv', 'mp4'],
    ['subrip.mkv', 'mov'],
    ['subrip.mkv', 'vtt'],
    ['ass.mkv', 'mp4'],
    ['text.mp4', 'mkv'],
    ['text.mp4', 'srt'],
    ['webvtt.webm', 'mkv'],
  ])('carries the subtitles of %s to %s', async (name, container) => {
    const recipe = (COMMON[name] ?? BROADCAST[name]).map((part) =>
      typeof part === 'string'
        ? part.replace(/flac|libopus/, name.endsWith('webm') ? '$&' : 'ac3')
        : part,
    );
    const source = await made(name, recipe);
    const { file, warnings } = await roundTrip(source, container);
    const words = (text: string) => text.replace(/\d\d --> (.*)\d\d\n/g, ' $1\n');
    expect(words(await textOf(file))).toBe(words(SRT));
    expect(warnings).toEqual(
      name === 'ass.mkv' ? [expect.stringContaining('converted to mov_text')] : [],
    );
  });

  it.each([
    ['mkv', '-c:v libx264 -g 25 -bf 0 -sc_threshold 0'],
    ['mkv', '-c:v ffv1 -g 1'],
    ['mp4', '-c:v libx264 -g 50 -bf 0'],
  ])('gives a clip in %s its own part of subtitles and chapters: %s', async (container, codec) => {
    const source = await made('a.mkv', [
      PICTURES,
      subtitles,
      chapters,
      '-map 0 -map 1 -map_chapters 2',
      codec,
    ]);
    const { file } = await roundTrip(source, container, { from: 1, to: 1.97 });
    expect((await accountOf(file)).chapters).toEqual([
      [0, 0.5, 'Twö 🎬'],
      [0.5, 1, 'Three'],
    ]);
    expect((await textOf(file)).match(/.* --> .*/g)).toEqual([
      '00:00:00,000 --> 00:00:00,600',
      '00:00:00,800 --> 00:00:01,000',
    ]);
  });

  it('starts a clip with the picture of subtitles that is on screen', async () => {
    const source = await made('a.mkv', [
      PICTURES,
      pgs,
      '-map 0 -map 1 -c:v ffv1 -g 1 -c:s copy -copyts',
    ]);
    const [all, clip] = await Promise.all(
      [source, (await roundTrip(source, 'mkv', { from: 1, to: 1.4 })).file].map(accountOf),
    );
    const [shown, cleared] = all.streams[1].packets.map((text) => text.replace(/.* /, ''));
    expect(clip.streams[1].packets).toEqual([
      expect.stringMatching(`^0\\+.* ${shown}`),
      expect.stringMatching(`^0.25\\+.* ${cleared}`),
    ]);
  });

  it.each([
    ['chapters.mp4', COMMON, 'mp4'],
    ['text.mp4', BROADCAST, 'mp4'],
    ['ffv1.mkv', BROADCAST, 'mkv'],
    ['subrip.mkv', COMMON, 'mkv'],
    ['mpeg2.mxf', BROADCAST, 'mxf'],
    ['timecode.mov', BROADCAST, 'mov'],
    ['bext.wav', COMMON, 'wav'],
  ])('writes %s to a stream', async (name, recipes, container) => {
    const source = await made(name, recipes[name]);
    const file = scratch(name);
    await exportFile((await roundTrip(source, container)).media, 'it', createWriteStream(file), {
      container,
    });
    const outline = async (one: string) => {
      const { chapters, tags, streams } = await accountOf(one);
      const kept = streams.filter(({ codec_name }) => codec_name !== 'bin_data');
      return [
        chapters.map(([start, , title]) => [start, title]),
        tags,
        kept.map((stream) => [stream.codec_name, stream.packets.length]),
      ];
    };
    expect(await outline(file)).toEqual(await outline(source));
  });

  it("moves a WAV's time reference to a clip's start", async () => {
    const { file } = await roundTrip(await made('a.wav', COMMON['bext.wav']), 'wav', { from: 1.5 });
    expect((await accountOf(file)).tags.time_reference).toBe(`${1_728_000_000 + 72_000}`);
  });

  it('names all that a container has no place for', async () => {
    const source = await made('a.mov', [
      ...MOVIE,
      subtitles,
      chapters,
      ALL,
      H264,
      '-c:s mov_text -map_chapters 3',
      TIMECODE,
    ]);
    expect((await roundTrip(source, 'ts')).warnings).toEqual([
      expect.stringMatching(/^Stream 2 \(subtitle, mov_text.* was left out/),
      'MPEG-TS has no place for the chapters.',
      'MPEG-TS has no place for the timecode 10:00:00:00.',
    ]);
  });
});

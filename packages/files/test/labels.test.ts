import { readFileSync } from 'node:fs';
import { exportFile, importFile } from '@beamstore/files';
import { beforeAll, describe, expect, it } from 'vitest';
import { noFfmpeg } from '../../../test/support/tools.js';
import { ffmpeg, probe } from './support/ffmpeg.js';
import {
  AUDIO,
  fileOf,
  fixture,
  imported,
  make,
  newStore,
  scratch,
  VIDEO,
} from './support/fixtures.js';

const TAGS = {
  title: 'Ça ira 🎬',
  artist: 'Someone',
  album: 'Tests',
  date: '2024',
  track: '3/12',
  composer: 'Another',
  copyright: 'No one',
};
const tagArguments = (tags: object) =>
  Object.entries(tags).flatMap(([key, value]) => ['-metadata', `${key}=${value}`]);

async function copyOf(source: string, container: string) {
  const { media, format, warnings } = await imported(source);
  const file = scratch(`copy.${container}`);
  const result = await exportFile(media, 'it', file);
  return { file, format, warnings: [...warnings, ...result.warnings], probed: await probe(file) };
}

describe.skipIf(noFfmpeg)('tags', () => {
  let cover: string;
  let song: string;
  beforeAll(async () => {
    cover = await make('cover.png', VIDEO, '-frames:v 1');
    song = await fixture('sound.wav');
  });

  it.each([
    ['m4a', 'aac'],
    ['mp3', 'libmp3lame'],
    ['flac', 'flac'],
  ])('and cover art survive in %s', async (extension, codec) => {
    const pictured = `-map 0 -map 1 -c:a ${codec} -c:v copy -disposition:v attached_pic`;
    const source = await make(
      `song.${extension}`,
      ['-i', song, '-i', cover],
      pictured,
      tagArguments(TAGS),
    );
    const { file, format, warnings, probed } = await copyOf(source, extension);
    expect(warnings).toEqual([]);
    expect(format.metadata).toMatchObject(TAGS);
    expect(format.streams[1]).toMatchObject({
      codecpar: { name: 'png' },
      disposition: { ATTACHED_PIC: true },
    });
    expect((await imported(file)).format.metadata).toMatchObject(TAGS);
    const seen = Object.entries(probed.format.tags).map(([key, value]) => [
      key.toLowerCase(),
      value,
    ]);
    expect(Object.fromEntries(seen)).toMatchObject({ ...TAGS, track: expect.stringMatching(/^3/) });
    const { stdout } = await ffmpeg(['-i', file], '-map 0:v -c copy -f image2pipe -');
    expect(stdout.equals(readFileSync(cover))).toBe(true);
  });

  it.each<[string, string]>([
    ['sound.aac', 'mp4'],
    ['sound.aac', 'mov'],
    ['sound.aac', 'mkv'],
    ['sound.aac', 'aac'],
    ['sound.opus', 'webm'],
    ['sound.opus', 'ogg'],
    ['sound.wav', 'wav'],
    ['sound.mp3', 'mp3'],
    ['sound.flac', 'flac'],
  ])('of any name go from %s to %s and back', async (source, container) => {
    const { media, format } = await imported(await fixture(source));
    const metadata = { ...TAGS, CAMERA_ANGLE: 'wide' };
    await media.putFormat({ ...format, metadata });
    const file = scratch(`tagged.${container}`);
    expect((await exportFile(media, 'it', file)).warnings).toEqual([]);
    expect((await imported(file)).format.metadata).toMatchObject(metadata);
  });

  it('of a track are kept from MKV, and named where they are lost', async () => {
    const copying = [['-i', await fixture('h264.mp4')], '-c copy'];
    const tagged = await make('a.mkv', ...copying, '-metadata:s:a MICROPHONE=böom');
    const { format, warnings } = await copyOf(tagged, 'mp4');
    expect(format.streams.map(({ metadata }) => metadata)).toEqual([{}, { MICROPHONE: 'böom' }]);
    expect(warnings).toEqual(['The tags "MICROPHONE" of stream 1 (audio, aac) were left out.']);

    const bytes = readFileSync(await make('a.mp4', ...copying, '-metadata:s:a title=Boom'));
    bytes.write('cprt', bytes.lastIndexOf('nameBoom'));
    expect((await imported(fileOf('b.mp4', bytes))).warnings).toEqual([
      'The tags "cprt" of track 1 were left out.',
    ]);
  });

  it('that MPEG-TS has no place for are named', async () => {
    const source = await make(
      'titled.mp4',
      ['-i', await fixture('h264.mp4')],
      '-c copy -metadata title=News -metadata:s:v rotate=90',
    );
    expect((await copyOf(source, 'ts')).warnings).toEqual([
      'MPEG-TS has no place for the tags "title".',
      'MPEG-TS has no place for the rotation of stream 0 (video, h264).',
    ]);
  });
});

describe.skipIf(noFfmpeg)('tracks', () => {
  let movie: string[];
  beforeAll(async () => {
    movie = ['-i', await fixture('h264.mp4')];
  });

  it.each(['mp4', 'mov', 'mkv', 'ts'])(
    'keep their order and languages in %s',
    async (container) => {
      const languages = '-metadata:s:0 language=jpn -metadata:s:2 language=ita';
      const source = await make(
        `dubbed.${container}`,
        movie,
        '-map 0:a -map 0:v -map 0:a -c copy',
        languages,
      );
      const { probed, warnings } = await copyOf(source, container);
      expect(warnings).toEqual([]);
      expect(probed.streams).toMatchObject([
        { codec_type: 'audio', tags: { language: 'jpn' } },
        { codec_type: 'video' },
        { codec_type: 'audio', tags: { language: 'ita' } },
      ]);
    },
  );

  it('keep their titles and dispositions', async () => {
    const labels = '-metadata:s:2 title=Director -disposition:2 comment';
    const source = await make('extra.mkv', movie, '-map 0 -map 0:a -c copy', labels);
    expect((await copyOf(source, 'mkv')).probed.streams[2]).toMatchObject({
      tags: { title: 'Director' },
      disposition: { comment: 1, default: 0 },
    });
  });

  it('keep rotation, pixel shape and colour, also by way of Matroska', async () => {
    const look =
      '-metadata:s:v rotate=90 -aspect 3:1 -color_primaries bt2020 -color_trc smpte2084 -colorspace bt2020nc';
    const source = await make('phone.mp4', movie, '-c copy', look);
    const { probed, format } = await copyOf((await copyOf(source, 'mkv')).file, 'mp4');
    const [{ side_data_list, sample_aspect_ratio, color_transfer }] = (await probe(source)).streams;
    expect([side_data_list[0].rotation, sample_aspect_ratio, color_transfer]).toEqual([
      90,
      '2:1',
      'smpte2084',
    ]);
    expect(probed.streams[0]).toMatchObject({
      side_data_list: [{ rotation: 90 }],
      sample_aspect_ratio,
      color_transfer,
    });
    expect(format.streams[0].metadata?.rotate).toBe('270');
  });

  it('keep a mirrored picture', async () => {
    const bytes = readFileSync(await fixture('faststart.mp4'));
    bytes.writeInt32BE(-0x10000, bytes.indexOf('tkhd') + 44);
    const source = fileOf('mirrored.mp4', bytes);
    const [{ side_data_list }] = (await probe(source)).streams;
    expect((await copyOf(source, 'mp4')).probed.streams[0].side_data_list).toEqual(side_data_list);
  });

  it('keep transparency in WebM, and say when it is lost', async () => {
    const fading = '-t 0.3 -vf format=yuva420p,fade=in:0:9:alpha=1 -c:v libvpx -auto-alt-ref 0';
    const source = await make('alpha.webm', VIDEO, fading);
    const withAlpha = async (file: string) =>
      `${(await ffmpeg('-c:v libvpx', ['-i', file], '-pix_fmt yuva420p -f md5 -')).stdout}`;
    expect(await withAlpha((await copyOf(source, 'webm')).file)).toBe(await withAlpha(source));
    expect((await copyOf(source, 'mp4')).warnings).toEqual([
      expect.stringContaining('transparency'),
    ]);
  });

  it('that are attached files go to Matroska, and are named elsewhere', async () => {
    const font = ['-attach', fileOf('face.ttf', 'glyphs'), '-metadata:s:t', 'mimetype=font/ttf'];
    const source = await make('fonts.mkv', movie, '-c copy', font);
    expect((await copyOf(source, 'mkv')).probed.streams[2]).toMatchObject({
      extradata_size: 6,
      tags: { filename: 'face.ttf', mimetype: 'font/ttf' },
    });
    expect((await copyOf(source, 'mp4')).warnings).toEqual([
      'Stream 2 (attachment, face.ttf) was left out: Beamstore cannot write it to MP4.',
    ]);
  });

  it('that an edit list cuts short are named', async () => {
    const bytes = readFileSync(await fixture('faststart.mp4'));
    bytes.writeUInt32BE(1000, bytes.indexOf('elst') + 12);
    expect((await imported(fileOf('trimmed.mp4', bytes))).warnings).toEqual([
      expect.stringMatching(/^Track 0 is cut by an edit list/),
    ]);
  });

  it.each([
    ['old.ts', '-c:v mpeg2video -c:a aac', 'Track 0 (video, MPEG-2)'],
    ['opus.ts', '-c:v libx264 -c:a libopus', 'Track 1 (audio, Opus)'],
    ['old.mp4', '-c:v mpeg4', 'Track 0 (video, mp4v)'],
    ['lossless.mkv', '-c:v ffv1 -c:a flac', 'Track 0 (video, V_'],
    ['theora.ogv', '-c:v libtheora -c:a libvorbis', 'Track 0 (video, Theora)'],
  ])(
    'of audio or video that cannot be read, as in %s, stop an import unless skipped',
    async (name, codecs, label) => {
      const source = await make(name, VIDEO, AUDIO, '-t 0.5', codecs);
      const media = newStore();
      await expect(importFile(media, source)).rejects.toMatchObject({
        code: 'UNSUPPORTED_TRACK',
        message: expect.stringContaining(label),
      });
      const { format, warnings } = await importFile(media, source, { skipUnsupported: true });
      expect(format.streams).toHaveLength(1);
      expect(warnings).toEqual([expect.stringContaining(label)]);
    },
  );

  it('that are encrypted are refused', async () => {
    const key = '00112233445566778899aabbccddeeff';
    const locked = `-c copy -encryption_scheme cenc-aes-ctr -encryption_key ${key} -encryption_kid ${key}`;
    await expect(imported(await make('locked.mp4', movie, locked))).rejects.toThrow(
      /^UNSUPPORTED_TRACK: .*it is encrypted/,
    );
  });

  it('that a container cannot hold stop an export, unless others are picked', async () => {
    const { media } = await imported(await fixture('h264.mp4'));
    const file = scratch('sound.aac');
    await expect(exportFile(media, 'it', file)).rejects.toThrow(
      /^UNSUPPORTED_TRACK: AAC cannot hold stream 0 \(video, h264\) of "it". Export as MP4/,
    );
    await exportFile(media, 'it', file, { streams: ['audio'] });
    expect((await probe(file)).streams).toMatchObject([{ codec_name: 'aac' }]);
  });
});

// Sources that an export in the same container must match, by ffprobe.

import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { noMkvmerge } from '../../../../test/support/tools.js';
import { accountOf, chapters, PICTURES, roundTrip, subtitles } from './extras.js';
import { mkvmerge } from './ffmpeg.js';
import { AUDIO, fileOf, H264, make, scratch } from './fixtures.js';

type Recipe = (string | string[] | (() => string[]))[];

export const MOVIE = [PICTURES, AUDIO];
export const COLOUR =
  '-color_primaries bt470m -color_trc smpte240m -colorspace smpte240m -color_range tv';
const SURROUND = (layout: string) => `-f lavfi -i sine=d=1 -af aformat=channel_layouts=${layout}`;
const COVERS = ['-f lavfi -i color=red:s=32x32:d=0.04', '-f lavfi -i color=blue:s=16x16:d=0.04'];
const AS_COVERS = '-map 0 -map 1 -map 2 -c:v png -disposition:v attached_pic';
const LABELLED =
  '-map 0 -map 1 -map 2 -metadata:s:s language=fra -metadata:s:s title=Français -disposition:s forced';

/** What is kept without node-av. */
export const COMMON: Record<string, Recipe> = {
  'subrip.mkv': [...MOVIE, subtitles, H264, '-c:a flac -c:s srt', LABELLED],
  'ass.mkv': [...MOVIE, subtitles, H264, '-c:a flac -c:s ass', LABELLED],
  'webvtt.webm': [...MOVIE, subtitles, '-c:v libvpx -deadline realtime -c:a libopus', LABELLED],
  'chapters.mkv': [
    ...MOVIE,
    chapters,
    H264,
    '-c:a flac -metadata title=Film -metadata:s:a MICROPHONE=boom -disposition:a descriptions+original',
  ],
  'chapters.mp4': [...MOVIE, chapters, H264, '-disposition:a dub'],
  'chapters.mov': [...MOVIE, chapters, H264, '-movflags disable_chpl'],
  'chapters.mp3': [AUDIO, chapters],
  'chapters.opus': [AUDIO, chapters],
  'interlaced.mov': [
    PICTURES,
    '-t 0.2 -c:v prores -vf setfield=tff,setsar=32/27 -field_order tb',
    COLOUR,
  ],
  'interlaced.mkv': [
    PICTURES,
    '-t 0.2 -c:v prores -field_order bb -chroma_sample_location topleft',
    COLOUR,
  ],
  'side.mov': [SURROUND('2.1'), '-c:a pcm_s24le'],
  'side.wav': [SURROUND('5.1(side)')],
  'pair.wav': [SURROUND('FC+LFE')],
  'bext.wav': [
    AUDIO,
    '-write_bext 1 -metadata originator=Desk -metadata time_reference=1728000000',
  ],
  'covers.mp3': [AUDIO, ...COVERS, AS_COVERS],
  'covers.flac': [AUDIO, ...COVERS, AS_COVERS],
};

export const made = (name: string, recipe: Recipe) =>
  make(name, ...recipe.map((part) => (typeof part === 'function' ? part() : part)));

export async function expectWhole(source: string, container = source.replace(/.*\./, '')) {
  const { file, warnings } = await roundTrip(source, container);
  expect(warnings).toEqual([]);
  expect(await accountOf(file)).toEqual(await accountOf(source));
  return file;
}

export function itGivesBack(recipes: Record<string, Recipe>) {
  it.each(Object.keys(recipes))('gives back %s', async (name) => {
    await expectWhole(await made(name, recipes[name]));
  });
}

export function itKeepsPictureData() {
  it.skipIf(noMkvmerge)('keeps HDR data from MKV, by way of MP4', async () => {
    const source = scratch('hdr.mkv');
    const hdr = `--chromaticity-coordinates 0:0.68,0.32,0.265,0.69,0.15,0.06 --white-color-coordinates 0:0.3127,0.329
      --max-luminance 0:1000 --min-luminance 0:0.005 --max-content-light 0:900 --max-frame-light 0:400`;
    await mkvmerge(
      '-o',
      source,
      ...hdr.split(/\s+/),
      await make('a.mp4', PICTURES, '-t 0.2', H264),
    );
    const dataOf = async (file: string) =>
      (await accountOf(file)).streams[0].side_data_list
        .flatMap(Object.entries)
        .map(([name, value]) => [
          name,
          /\//.test(value) ? (value.split('/')[0] / value.split('/')[1]).toFixed(4) : value,
        ])
        .sort();
    const first = await roundTrip(source, 'mp4');
    const second = await roundTrip(first.file, 'mkv');
    expect([...first.warnings, ...second.warnings]).toEqual([]);
    expect(await dataOf(source)).toHaveLength(14);
    for (const { file } of [first, second])
      expect(await dataOf(file)).toEqual(await dataOf(source));
    expect((await roundTrip(source, 'ts')).warnings).toEqual([
      'MPEG-TS has no place for the HDR data of stream 0 (video, h264).',
    ]);
  });

  it('keeps an ICC profile in MP4, and names it elsewhere', async () => {
    const bytes = readFileSync(await make('a.mp4', PICTURES, '-t 0.2', H264));
    bytes.write('colrprofAn ICC!!', bytes.lastIndexOf('btrt'));
    const source = fileOf('icc.mp4', bytes);
    expect((await accountOf(source)).streams[0].side_data_list).toEqual([
      { side_data_type: 'ICC Profile' },
    ]);
    expect(readFileSync(await expectWhole(source)).includes('colrprofAn ICC!!')).toBe(true);
    expect((await roundTrip(source, 'mkv')).warnings).toEqual([
      expect.stringContaining('ICC profile'),
    ]);
  });
}

// Files with more than audio and video, and ffprobe's account of them, to compare an export by.

import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { exportFile } from '@beamstore/files';
import { importAnyFile } from '@beamstore/files/node-av';
import { fileOf, newStore, scratch } from './fixtures.js';

export const PICTURES = '-f lavfi -i testsrc=s=96x64:r=25:d=3';

export const SRT = `1
00:00:00,200 --> 00:00:00,600
Un

2
00:00:00,800 --> 00:00:01,600
<i>Deux</i> & é
lignes

3
00:00:01,800 --> 00:00:02,800
Trois

`;

export const subtitles = () => ['-i', fileOf('fr.srt', SRT)];

const chapter = (start: number, end: number, title: string) =>
  `[CHAPTER]\nTIMEBASE=1/1000\nSTART=${start}\nEND=${end}\ntitle=${title}\n`;

export const chapters = () => [
  '-i',
  fileOf(
    'chapters',
    `;FFMETADATA1\n${chapter(0, 800, 'One')}${chapter(800, 1500, 'Twö 🎬')}${chapter(1500, 3000, 'Three')}`,
  ),
];

/** Imports a file and exports it. */
export async function roundTrip(source: string, container: string, options = {}) {
  const media = newStore();
  const { format, warnings } = await importAnyFile(media, source, { name: 'it' });
  const file = scratch(`copy.${container}`);
  const result = await exportFile(media, 'it', file, options);
  return { media, format, file, ...result, warnings: [...warnings, ...result.warnings] };
}

const FIELDS =
  `codec_type codec_name width height pix_fmt sample_aspect_ratio field_order color_range color_space
  color_transfer color_primaries chroma_location sample_rate channels channel_layout side_data_list`.split(
    /\s+/,
  );

/** The tags that the manual lists as a muxer's own. */
const OWN_TAGS =
  /^(encoder|major_brand|minor_version|compatible_brands|handler_name|vendor_id|duration|bps|number_of_\w+|_statistics_\w+|creation_time|modification_date|software|\w*uid|\w+_umid|product_\w+|company_name|toolkit_version_num|application_platform)$/;

function tagsOf(tags = {}) {
  const lowered = Object.entries(tags).map(([name, text]) => [name.toLowerCase(), text]);
  return Object.fromEntries(
    lowered.filter(([name, text]) => !OWN_TAGS.test(name) && text !== 'und'),
  );
}

/** A file's streams, tags, side data, chapters and packet hashes. Subtitles have their times too. */
export async function accountOf(file: string) {
  const args =
    '-v error -show_format -show_streams -show_chapters -show_packets -show_data_hash md5 -of json';
  const { stdout } = await promisify(execFile)('ffprobe', [...args.split(' '), file], {
    maxBuffer: 2 ** 28,
  });
  const probed = JSON.parse(stdout);
  const tidy = (seconds: string) => Number(Number(seconds).toFixed(2));
  const streams = probed.streams.map((stream) => {
    const isText = stream.codec_type === 'subtitle';
    // Each muxer cuts PCM up in its own way, and MP4 fills the gaps between subtitles.
    const packets = probed.packets.filter(
      (one) => one.stream_index === stream.index && !(isText && one.size <= 2),
    );
    return {
      ...Object.fromEntries(
        FIELDS.filter((field) => field in stream).map((field) => [field, stream[field]]),
      ),
      tags: tagsOf(stream.tags),
      flags: Object.keys(stream.disposition).filter((flag) => stream.disposition[flag]),
      packets: /^pcm_/.test(stream.codec_name)
        ? packets.reduce((sum, { size }) => sum + Number(size), 0)
        : packets.map((one) =>
            isText
              ? `${tidy(one.pts_time)}+${tidy(one.duration_time)} ${one.data_hash}`
              : one.data_hash,
          ),
    };
  });
  return {
    tags: tagsOf(probed.format.tags),
    chapters: probed.chapters.map((one) => [
      tidy(one.start_time),
      tidy(one.end_time),
      one.tags?.title,
    ]),
    streams,
  };
}

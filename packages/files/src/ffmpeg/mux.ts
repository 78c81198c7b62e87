import { BeamstoreError, type Stream } from '@beamstore/core';
import { type Container, LABELS } from '../containers.js';
import { chapterElements } from '../export/additions/matroska.js';
import { toSeconds } from '../export/clock.js';
import type { FileContents, OutputTrack } from '../export/file-contents.js';
import { frameRateOf } from '../export/frame-rate.js';
import { isTimecodeTag } from '../export/item-timecode.js';
import type { MuxRequest } from '../export/mux.js';
import { type ExportItem, labelOf } from '../export/track.js';
import { WriteBuffer } from '../export/write-buffer.js';
import { quote, reasonOf } from '../failures.js';
import { chapterComments } from '../fields/chapters.js';
import { interleave } from '../interleave.js';
import { FfmpegMuxer } from './muxer.js';
import { endingBy, type OutputPacket, onClock, padded, spanPackets } from './output-packets.js';
import { coverOutput, hasRecord, outputStream } from './output-streams.js';
import { ATOM_TAGS, type FfmpegWriter } from './writers.js';

export interface FfmpegMuxRequest extends Omit<MuxRequest, 'container' | 'packetsOf'> {
  item: ExportItem;
  container: Container;
  writer: FfmpegWriter;
  /** The container that the item came from. */
  source: unknown;
}

/** A track whose first packet has been read. */
interface OpenTrack {
  track: OutputTrack;
  stream: Stream;
  first: OutputPacket;
  rest: AsyncGenerator<OutputPacket>;
}

/** Plain WAV ends at 4 GiB. This leaves room for tags. */
const LARGE_BYTES = 4e9;

/** What FFmpeg's muxer of MXF states about itself. Any other tag is a user's comment. */
const MXF_OWN_TAGS =
  /^(operational_pattern_ul|uid|generation_uid|product_\w+|company_name|application_platform|toolkit_version_num|modification_date|material_package_umid|encoder)$/;

const isMovie = (container: Container) => container === 'mp4' || container === 'mov';

function optionsFor({
  container,
  writer,
  destination,
  contents,
  cut,
}: FfmpegMuxRequest): Record<string, string> {
  // Dolby Vision, 360° pictures and TrueHD in MP4 count as unofficial or experimental.
  const options: Record<string, string> = { strict: 'experimental', ...writer.options };
  if (writer.countsPictures) options.avoid_negative_ts = 'disabled';
  const bitRate = Number(contents.tracks[0]?.stream.codecpar?.bit_rate);
  if (container === 'wav' && (bitRate / 8) * toSeconds(cut.end - cut.origin) > LARGE_BYTES)
    options.rf64 = 'always';
  if (container !== 'mp4' && container !== 'mov') return options;
  const hasOwnTags = [...contents.tags.keys()].some((tag) => !ATOM_TAGS[container].test(tag));
  const flags = [
    ...(hasOwnTags && contents.covers.length === 0 ? ['use_metadata_tags'] : []),
    ...(destination.isStream
      ? ['frag_keyframe', 'delay_moov', 'default_base_moof', 'skip_trailer']
      : []),
  ];
  return {
    ...options,
    movie_timescale: '90000',
    write_tmcd: contents.timecode ? '1' : '0',
    ...(flags.length > 0 && { movflags: flags.join('+') }),
    ...(destination.isStream && { min_frag_duration: '1000000', frag_duration: '10000000' }),
  };
}

function tagsFor(
  container: Container,
  writer: FfmpegWriter,
  { tags, timecode, chapters }: FileContents,
): Map<string, string> {
  const all = [...tags].filter(
    ([tag]) => !isTimecodeTag(tag) || !(isMovie(container) || writer.countsPictures),
  );
  if (timecode && writer.countsPictures) all.push(['timecode', timecode]);
  if (container === 'ogg') all.push(...chapterComments(chapters));
  if (container !== 'mxf') return new Map(all);
  const named = (tag: string) =>
    /^(comment_|material_package_name$|reel_name$|timecode$|creation_time$)/.test(tag)
      ? tag
      : `comment_${tag}`;
  return new Map(
    all.filter(([tag]) => !MXF_OWN_TAGS.test(tag)).map(([tag, text]) => [named(tag), text]),
  );
}

async function openTrack(
  request: FfmpegMuxRequest,
  track: OutputTrack,
): Promise<OpenTrack | undefined> {
  const { cut, container, writer, source, contents, warnings } = request;
  let rest = 'span' in track ? spanPackets(track.span, cut, warnings) : track.packets();
  // MXF takes a picture only with its sound.
  if (container === 'mxf' && 'span' in track && track.span.kind === 'audio') {
    const pictures = cut.spans.find(({ kind }) => kind === 'video');
    const until = pictures ? toSeconds(pictures.track.endOf(pictures.last) - cut.origin) : 0;
    const excess = toSeconds(track.span.track.endOf(track.span.last) - cut.origin) - until;
    if (excess > 0.001 && cut.to === undefined) {
      warnings.push(
        `The last ${excess.toFixed(3)} s of stream ${labelOf(track.stream)} were left out: MXF has no sound without pictures.`,
      );
    }
    rest = padded(rest, track.span, until);
  }
  if (isMovie(container) && !('span' in track))
    rest = endingBy(rest, toSeconds(cut.end - cut.origin));
  const { value: first, done } = await rest.next();
  if (done) return undefined;
  const stream = outputStream(track.stream, source, container, first.data);
  const { codecpar = {} } = stream;
  if ('span' in track && track.span.kind === 'video') {
    const rate = await frameRateOf(track.span.track);
    if (writer.countsPictures || contents.timecode || !stream.avg_frame_rate)
      stream.avg_frame_rate = rate;
    if (writer.countsPictures && source !== container) stream.time_base = [rate[1], rate[0]];
    if (contents.timecode && isMovie(container))
      stream.metadata = { timecode: contents.timecode, ...stream.metadata };
  }
  // Matroska has no time before zero but an encoder's delay.
  if (
    codecpar.codec_type === 'audio' &&
    (container === 'mkv' || container === 'webm' || codecpar.name === 'opus')
  ) {
    codecpar.initial_padding = Math.max(
      Math.round(-first.timestamp * (codecpar.sample_rate ?? 0)),
      0,
    );
  }
  return { track, stream, first, rest };
}

function refusal({ container, item, contents }: FfmpegMuxRequest, cause: unknown): BeamstoreError {
  if (cause instanceof BeamstoreError) return cause;
  const streams = contents.tracks.map(({ stream }) => labelOf(stream)).join(', ');
  const message =
    `FFmpeg could not write the streams ${streams} of ${quote(item.name)} to ${LABELS[container]} (${reasonOf(cause)}). ` +
    'MKV, MOV and NUT hold the most codecs. Or pick other streams with streams (--stream).';
  return new BeamstoreError('UNSUPPORTED_TRACK', message, { cause });
}

/** Writes the header and the covers. Gives each track's tick. */
function start(
  muxer: FfmpegMuxer,
  request: FfmpegMuxRequest,
  tracks: readonly OpenTrack[],
): number[] {
  const { container, writer, contents } = request;
  const isMatroska = container === 'mkv' || container === 'webm';
  for (const { stream } of tracks) {
    // Other muxers that need start codes put in this filter themselves.
    const needsStartCodes = container === 'mpg' && hasRecord(stream.codecpar);
    muxer.addStream(stream, needsStartCodes ? `${stream.codecpar?.name}_mp4toannexb` : undefined);
  }
  for (const { stream, data } of contents.covers)
    muxer.addStream(coverOutput(stream, data, isMatroska));
  for (const stream of contents.attachments) {
    muxer.addStream({
      ...stream,
      metadata: {
        filename: 'attachment',
        mimetype: 'application/octet-stream',
        ...stream.metadata,
      },
    });
  }
  const chosen = muxer.start(tagsFor(container, writer, contents), optionsFor(request));
  const isUnnamed = tracks.some(
    ({ stream }, nth) => !chosen[nth]?.tag && stream.codecpar?.name !== 'rawvideo',
  );
  if (container === 'avi' && isUnnamed) throw new Error('it has no code for a codec');
  if (isMatroska) muxer.insert(chapterElements(contents.chapters));
  for (const [nth, { data }] of isMatroska ? [] : contents.covers.entries()) {
    muxer.write({ stream_index: tracks.length + nth, pts: 0, dts: 0, flags: { KEY: true }, data });
  }
  return chosen.map(({ tick }) => tick);
}

/** Writes a cut with one of FFmpeg's muxers. Gives the file's length in seconds. */
export async function muxWithFfmpeg(request: FfmpegMuxRequest): Promise<number> {
  const { cut, container, writer, destination, contents, meter } = request;
  const calling = <T>(call: () => T): T => {
    try {
      return call();
    } catch (cause) {
      throw refusal(request, cause);
    }
  };
  const tracks: OpenTrack[] = [];
  const buffer = new WriteBuffer(destination, undefined);
  const muxer = new FfmpegMuxer(writer.muxer, buffer, destination.isStream);
  try {
    // MXF has its pictures first.
    const rank = ({ stream }: OutputTrack) =>
      container === 'mxf' && stream.codecpar?.codec_type === 'video' ? 0 : 1;
    for (const track of contents.tracks.toSorted((a, b) => rank(a) - rank(b))) {
      const opened = await openTrack(request, track);
      if (opened) tracks.push(opened);
    }
    const ticks = calling(() => start(muxer, request, tracks));
    const feeds = tracks.map(async function* ({ track, first, rest }, index) {
      const isSparse = !('span' in track) && /^(mkv|webm|ts|m2ts)$/.test(container);
      const timed = onClock(ticks[index] ?? 1, {
        isSparse,
        fromZero: writer.countsPictures === true,
      });
      const entryOf = (output: OutputPacket) => ({
        output,
        isMedia: 'span' in track,
        packet: { ...timed(output), stream_index: index },
      });
      yield entryOf(first);
      for await (const output of rest) yield entryOf(output);
    });

    const expected = toSeconds(cut.end - cut.origin);
    let length = 0;
    for await (const { output, packet, isMedia } of interleave(
      feeds,
      ({ output }) => output.decodeTime ?? output.timestamp,
    )) {
      calling(() => muxer.write(packet));
      if (isMedia) length = Math.max(length, output.timestamp + output.duration);
      meter.count(output.data.length, isMedia ? output.timestamp / expected : 0);
      await buffer.send();
    }
    calling(() => muxer.finish());
    await buffer.sendAll();
    return length;
  } finally {
    muxer.close();
    await Promise.allSettled(tracks.map(({ rest }) => rest.return(undefined)));
  }
}

import { BeamstoreError, type Packet, type Stream } from '@beamstore/core';
import { isCoverArt } from '../fields/disposition.js';
import { isCutFrame } from '../fields/frame-headers.js';
import type { Contents } from '../import/contents.js';
import { trackLabel } from '../import/match-tracks.js';
import { formatOf, type Outline } from '../import/outline.js';
import type { DeclaredTrack } from '../import/probe/probe.js';
import type { SourceFile } from '../import/source-file.js';
import { TrackTimeline } from '../import/timeline.js';
import { PacketTotals, secondsOf } from '../import/totals.js';
import { FfmpegDemuxer } from './demuxer.js';
import { SkippedBytes } from './skipped-bytes.js';
import { fromStream } from './streams.js';

type DemuxedPacket = Packet & { data: Buffer };

/** One of FFmpeg's streams on its way into the store. */
interface DemuxedTrack {
  stream: Stream & { index: number };
  label: string;
  declared: DeclaredTrack | undefined;
  totals: PacketTotals;
  timeline: TrackTimeline<DemuxedPacket> | undefined;
}

/** Where a container states a length in ticks. FFmpeg estimates most others from the file's size. */
const STATED_LENGTH: Record<string, (stream: Stream) => unknown> = {
  avi: ({ nb_frames, codecpar }) => (codecpar?.codec_type === 'video' ? nb_frames : 0),
  mxf: ({ duration, codecpar }) => (codecpar?.codec_type === 'data' ? 0 : duration),
};

/** A whole file may end this much early, as when its last pictures repeat the one before. */
const SHORTFALL_SECONDS = 0.25;

const isMedia = (stream: Stream) =>
  /^(audio|video)$/.test(`${stream.codecpar?.codec_type}`) && !isCoverArt(stream);

/** Whether to keep a packet. */
function isWhole(
  file: SourceFile,
  { flags, side_data, pos }: Packet,
  outline: Outline | undefined,
) {
  if (Object(side_data).ENCRYPTION_INFO) {
    throw new BeamstoreError('UNSUPPORTED_TRACK', `The media in ${file.label} is encrypted.`);
  }
  // The probe of MPEG-TS has dealt with these, and FFmpeg also flags the packet next to a loss.
  if (!flags?.CORRUPT || outline?.container === 'ts') return true;
  // WAV may state no length, so that its last packet is shorter than FFmpeg expects.
  if (outline?.container === 'wav') return true;
  const place = pos === undefined ? '' : ` at byte ${pos}`;
  file.damage.damaged(`a packet${place} is broken or cut short`, 'It was left out.');
  return false;
}

function measure(file: SourceFile, container: string, { stream, totals }: DemuxedTrack): Stream {
  const held = totals.count > 0 ? totals.end - totals.start : 0;
  const lack = secondsOf(Number(STATED_LENGTH[container]?.(stream)) - held, stream);
  if (lack > SHORTFALL_SECONDS) file.damage.cutShort(`it lacks ${lack.toFixed(1)} s`);
  if (totals.count === 0) return stream;
  // On a clock that wraps, FFmpeg's start may be a timestamp that has since been mended.
  const start = stream.pts_wrap_bits === 33 ? totals.start : (stream.start_time ?? totals.start);
  const duration = Math.max(totals.end - Number(start), 0);
  return {
    ...stream,
    nb_frames: totals.count,
    ...(stream.start_time !== undefined && { start_time: start }),
    ...(Number.isSafeInteger(duration) && { duration }),
  };
}

/** FFmpeg's streams by its own numbers. A track that only carries chapters is not among them. */
function tracksOf(
  file: SourceFile,
  demuxer: FfmpegDemuxer,
  outline: Outline | undefined,
  warnings: string[],
) {
  const streams = demuxer.context.streams.map(fromStream);
  const coded = streams.filter(
    (one) => !isCoverArt(one) && one.codecpar.codec_type !== 'attachment',
  );
  // FFmpeg keeps the order of these containers, and gives the bytes of their packets unchanged.
  const isPaired =
    /^(mp4|mov|mkv|webm)$/.test(`${outline?.container}`) &&
    coded.length === outline?.probe.tracks.length;
  const context = { file, warnings, shifts: [] };
  const tracks = new Map<number, DemuxedTrack>();
  for (const [number, found] of streams.entries()) {
    const declared = isPaired ? outline?.probe.tracks[coded.indexOf(found)] : undefined;
    if (declared?.isChapters) continue;
    const { codec_type: kind, name: codec = 'unknown' } = found.codecpar;
    const label = trackLabel(number, kind, { codec, language: found.metadata?.language as string });
    const boxes = declared?.fields?.boxes;
    const stream = { ...found, ...(boxes ? { boxes } : {}), index: tracks.size };
    const track = { label, kind, tick: secondsOf(1, stream), wrapBits: 33 };
    const timeline =
      isMedia(stream) && stream.pts_wrap_bits === 33
        ? new TrackTimeline<DemuxedPacket>(context, track)
        : undefined;
    tracks.set(number, { stream, label, declared, totals: new PacketTotals(), timeline });
  }
  return tracks;
}

function contentsOf(
  file: SourceFile,
  demuxer: FfmpegDemuxer,
  skipUnsupported: boolean,
  outline?: Outline,
): Contents {
  const { context } = demuxer;
  const container = context.iformat?.name?.split(',')[0] ?? 'unknown';
  const warnings = [...(outline?.probe.warnings ?? [])];
  const tracks = tracksOf(file, demuxer, outline, warnings);
  const all = [...tracks.values()];
  if (!all.some(({ stream }) => /^(audio|video)$/.test(`${stream.codecpar?.codec_type}`))) {
    throw new BeamstoreError('NOT_MEDIA', `There is no audio or video in ${file.label}.`);
  }
  const tags = context.metadata?.getAll() ?? {};
  const formatWith = (streams: Stream[]) => formatOf(container, tags, streams, outline?.probe);
  const known = context.streams.length;
  const skipped = outline ? undefined : new SkippedBytes(file);

  function leaveOutLate(number: number): void {
    const stream = context.streams[number];
    const warning = `Track ${number} was left out: it starts after the file's header.`;
    if (number < known || !stream || warnings.includes(warning)) return;
    if (isMedia(fromStream(stream)) && !skipUnsupported && !file.damage.isSalvage) {
      const advice =
        'Put it in the header with "ffmpeg -c copy", or use skipUnsupported (--skip-unsupported).';
      throw new BeamstoreError(
        'UNSUPPORTED_TRACK',
        `A track of ${file.label} starts late. ${advice}`,
      );
    }
    warnings.push(warning);
  }

  function* placed({ stream, totals, timeline }: DemuxedTrack, next: DemuxedPacket | undefined) {
    for (const packet of timeline?.push(next) ?? (next ? [next] : [])) {
      totals.add(packet);
      // With no time, packets are kept in order of `pos`, which FFmpeg does not know for all.
      const isTimed = (packet.pts ?? packet.dts) !== undefined;
      yield { ...packet, stream_index: stream.index, ...(!isTimed && { pos: undefined }) };
    }
  }

  return {
    format: formatWith(all.map(({ stream }) => stream)),
    warnings,
    async *packets() {
      for await (const packet of demuxer.packets()) {
        const track = tracks.get(packet.stream_index ?? 0);
        if (track && isMedia(track.stream)) skipped?.check(packet, track.stream);
        if (!track) leaveOutLate(packet.stream_index ?? 0);
        else if (
          outline?.container === 'ts' &&
          isCutFrame(track.stream.codecpar?.name, packet.data)
        ) {
          warnings.push(`A packet of track ${track.label} was left out: it is cut short.`);
        } else if (isWhole(file, packet, outline)) yield* placed(track, packet);
      }
      for (const track of all) yield* placed(track, undefined);
    },
    measured() {
      for (const { totals, label, declared, stream } of all) {
        // MXF states how many pictures it has, and FFmpeg's times show no gap where some are lost.
        const isCounted = container === 'mxf' && stream.codecpar?.codec_type === 'video';
        const holds = isCounted ? { packets: Number(stream.duration ?? 0) } : declared?.holds;
        // FFmpeg does not give the empty samples between subtitles.
        if (stream.codecpar?.name !== 'mov_text') warnings.push(...totals.shortfall(label, holds));
      }
      warnings.push(...(skipped?.warnings ?? []));
      return formatWith(all.map((track) => measure(file, container, track)));
    },
    close: () => demuxer.close(),
  };
}

/** Opens a file with FFmpeg. `outline` is what a probe found, if its container has one. */
export async function readWithFfmpeg(
  file: SourceFile,
  skipUnsupported: boolean,
  outline: Outline | undefined,
): Promise<Contents> {
  const demuxer = new FfmpegDemuxer(file);
  try {
    // Following cuts would drop some packets and repeat others.
    const options = outline?.probe.hasCuts ? { advanced_editlist: '0' } : undefined;
    if (await demuxer.open(options)) return contentsOf(file, demuxer, skipUnsupported, outline);
    throw new BeamstoreError(
      'NOT_MEDIA',
      `FFmpeg found no media that it can read in ${file.label}.`,
    );
  } catch (error) {
    await demuxer.close();
    throw error;
  }
}

import { BeamstoreError, type Format, type Packet, type Stream } from '@beamstore/core';
import type { Contents } from '../import/contents.js';
import type { SourceFile } from '../import/source-file.js';
import { FfmpegDemuxer } from './demuxer.js';
import { fromStream } from './streams.js';

/** A stream's packets, counted and timed as they pass. Those with no time follow each other. */
class PacketTotals {
  count = 0;
  start = Infinity;
  end = -Infinity;

  add({ pts, dts, duration }: Packet): void {
    const time = Number(pts ?? dts ?? (this.count === 0 ? 0 : this.end));
    this.count++;
    this.start = Math.min(this.start, time);
    this.end = Math.max(this.end, time + Number(duration ?? 0));
  }
}

const secondsOf = (ticks: unknown, { time_base: base }: Stream) =>
  Array.isArray(base) ? (Number(ticks) * base[0]) / base[1] : Number.NaN;

/** Where a container states a length in ticks. FFmpeg estimates most others from the file's size. */
const STATED_LENGTH: Record<string, (stream: Stream) => unknown> = {
  avi: ({ nb_frames, codecpar }) => (codecpar?.codec_type === 'video' ? nb_frames : 0),
  mxf: ({ duration, codecpar }) => (codecpar?.codec_type === 'data' ? 0 : duration),
};

/** A whole file may end this much early, as when its last pictures repeat the one before. */
const SHORTFALL_SECONDS = 0.25;

function checkPacket(file: SourceFile, { flags, side_data, pos }: Packet): void {
  if (Object(side_data).ENCRYPTION_INFO) {
    throw new BeamstoreError('UNSUPPORTED_TRACK', `The media in ${file.label} is encrypted.`);
  }
  if (!flags?.CORRUPT) return;
  const place = pos === undefined ? '' : ` at byte ${pos}`;
  const message = `Could not read ${file.label}: a packet${place} is damaged or cut short.`;
  throw new BeamstoreError('DAMAGED_MEDIA', message);
}

function measure(
  file: SourceFile,
  container: string,
  stream: Stream,
  totals: PacketTotals,
): Stream {
  const held = totals.count > 0 ? totals.end - totals.start : 0;
  const lack = secondsOf(Number(STATED_LENGTH[container]?.(stream)) - held, stream);
  if (lack > SHORTFALL_SECONDS) throw file.cutShort(`it lacks ${lack.toFixed(1)} s`);
  if (totals.count === 0) return stream;
  const duration = Math.max(totals.end - Number(stream.start_time ?? totals.start), 0);
  return {
    ...stream,
    nb_frames: totals.count,
    ...(Number.isSafeInteger(duration) && { duration }),
  };
}

function contentsOf(file: SourceFile, demuxer: FfmpegDemuxer): Contents {
  const { context } = demuxer;
  const container = context.iformat?.name?.split(',')[0] ?? 'unknown';
  const streams = context.streams.map(fromStream);
  if (!streams.some(({ codecpar }) => /^(audio|video)$/.test(`${codecpar.codec_type}`))) {
    throw new BeamstoreError('NOT_MEDIA', `There is no audio or video in ${file.label}.`);
  }
  const format: Format = { container, metadata: context.metadata?.getAll() ?? {}, streams };
  const allTotals = streams.map(() => new PacketTotals());
  return {
    format,
    warnings: [],
    async *packets() {
      for await (const packet of demuxer.packets()) {
        checkPacket(file, packet);
        const totals = allTotals[packet.stream_index ?? 0];
        if (!totals) {
          const message = `A track of ${file.label} starts late. Put it in the header with "ffmpeg -c copy".`;
          throw new BeamstoreError('UNSUPPORTED_TRACK', message);
        }
        totals.add(packet);
        // With no time, packets are kept in order of `pos`, which FFmpeg does not know for all.
        yield (packet.pts ?? packet.dts) === undefined ? { ...packet, pos: undefined } : packet;
      }
    },
    measured() {
      const measured = streams.map((stream, index) =>
        measure(file, container, stream, allTotals[index] as PacketTotals),
      );
      return { ...format, streams: measured, ...spanOf(measured) };
    },
    close: () => demuxer.close(),
  };
}

/** FFmpeg gives a format's start and length in microseconds. */
function spanOf(streams: readonly Stream[]) {
  const spans = streams.flatMap((stream) => {
    const start = secondsOf(stream.start_time ?? 0, stream);
    const length = secondsOf(stream.duration, stream);
    return length > 0 ? [{ start, end: start + length }] : [];
  });
  if (spans.length === 0) return {};
  const start = Math.min(...spans.map((span) => span.start));
  const length = Math.max(...spans.map((span) => span.end)) - start;
  return { start_time: Math.round(start * 1e6), duration: Math.round(length * 1e6) };
}

/** Reads a file's outline with FFmpeg. */
export async function readWithFfmpeg(file: SourceFile): Promise<Contents> {
  const demuxer = new FfmpegDemuxer(file);
  try {
    if (await demuxer.open()) return contentsOf(file, demuxer);
    throw new BeamstoreError(
      'NOT_MEDIA',
      `FFmpeg found no media that it can read in ${file.label}.`,
    );
  } catch (error) {
    await demuxer.close();
    throw error;
  }
}

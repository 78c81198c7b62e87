import { BeamstoreError } from '@beamstore/core';
import { type EncodedPacket, NullTarget, Output, StreamTarget, type Target } from 'mediabunny';
import { type CommonContainer, LABELS } from '../containers.js';
import { reasonOf } from '../failures.js';
import { bytesPerSample } from '../fields/codecs.js';
import { interleave } from '../interleave.js';
import type { ProgressMeter } from '../transfer.js';
import { matroskaAdditions } from './additions/matroska.js';
import { toSeconds } from './clock.js';
import type { ExportDestination } from './destination.js';
import type { ExportPlan, TrackRange } from './export-plan.js';
import type { FileContents } from './file-contents.js';
import {
  addToMatroskaHeader,
  changeMatroskaBlocks,
  keepDecodeTimesInStep,
} from './mediabunny-internals.js';
import { fileTags, trackLabels } from './metadata.js';
import { withProgramClock } from './program-clock.js';
import { decodable, paddingOf, rangePackets, withSideDataChecked } from './range-packets.js';
import { addSubtitleWriter, addTrackWriter, writeTrack } from './track-writer.js';
import { WriteBuffer } from './write-buffer.js';
import { WRITERS } from './writers.js';

/** Everything that a file is made from. */
export interface MuxRequest {
  cut: ExportPlan;
  /** A span's packets, in place of those that the store has from its first to its last. */
  packetsOf?: (span: TrackRange) => AsyncIterable<EncodedPacket>;
  container: CommonContainer;
  destination: ExportDestination;
  contents: FileContents;
  meter: ProgressMeter;
  warnings: string[];
}

/** Plain WAV ends at 4 GiB. This leaves room for tags. */
const LARGE_BYTES = 4e9;

function pcmBytes({ codec, track }: TrackRange, seconds: number): number {
  const { sample_rate = 0, channels = 0 } = track.stream.codecpar ?? {};
  return (bytesPerSample(codec) ?? 0) * sample_rate * channels * seconds;
}

function targetFor(container: CommonContainer, buffer: WriteBuffer): Target {
  // A stream target would keep an object for each 188 bytes of a whole GOP, at great cost in
  // memory. MPEG-TS comes through `onTransportPacket` instead.
  if (container === 'ts') return new NullTarget();
  return new StreamTarget(
    new WritableStream({ write: ({ data, position }) => buffer.add(data, position) }),
  );
}

/** Gives a code to what stops a muxer outside of any one track. */
async function muxing(container: CommonContainer, step: () => Promise<void>): Promise<void> {
  try {
    await step();
  } catch (cause) {
    if (cause instanceof BeamstoreError) throw cause;
    const message = `The ${LABELS[container]} writer refused this item (${reasonOf(cause)}).`;
    throw new BeamstoreError('UNSUPPORTED_TRACK', message, { cause });
  }
}

/** Writes a cut to a destination. Gives the file's length in seconds. */
export async function mux(request: MuxRequest): Promise<number> {
  const { cut, container, destination, contents, meter, warnings } = request;
  const writer = WRITERS[container];
  const expected = toSeconds(cut.end - cut.origin);
  const { tags, scheme } = fileTags(contents, container);
  const tracks = contents.tracks.map((track) => {
    const labels = trackLabels(track.stream);
    const padding = 'span' in track ? paddingOf(track.span) : 0;
    const payloads: Uint8Array[] = [];
    return { track, labels, language: labels.languageCode, padding, payloads };
  });
  const buffer = new WriteBuffer(destination, writer.patch?.(tracks));
  const format = writer.format({
    isStream: destination.isStream,
    isLarge: cut.spans.some((span) => pcmBytes(span, expected) > LARGE_BYTES),
    metadataFormat: scheme,
    onTransportPacket: withProgramClock((data, position) => buffer.add(data, position)),
  });
  const output = new Output({ format, target: targetFor(container, buffer) });
  const isMatroska = container === 'mkv' || container === 'webm';
  if (container === 'mp4' || container === 'mov') keepDecodeTimesInStep(output);
  if (isMatroska) {
    addToMatroskaHeader(output, matroskaAdditions(contents));
    changeMatroskaBlocks(
      output,
      tracks.map(({ track, padding, payloads }) => ({
        padding: padding / (track.stream.codecpar?.sample_rate || Infinity),
        payloads,
      })),
    );
  }
  const writing: AsyncGenerator<EncodedPacket>[] = [];
  const subtitles: ReturnType<typeof addSubtitleWriter>[] = [];
  for (const { track, labels, payloads } of tracks) {
    if (!('span' in track)) {
      subtitles.push(addSubtitleWriter(output, track, labels, isMatroska ? payloads : undefined));
      continue;
    }
    const { span } = track;
    const packets =
      request.packetsOf?.(span) ??
      rangePackets(span, cut, withSideDataChecked(span, decodable(span, cut, warnings), warnings));
    writing.push(writeTrack(addTrackWriter(output, span, container, labels), packets, container));
  }

  let length = 0;
  try {
    await muxing(container, async () => {
      output.setMetadataTags(tags);
      await output.start();
      // The muxer puts each cue in its place once the pictures reach it.
      for (const writeCues of subtitles) await writeCues((bytes) => meter.count(bytes, 0));
    });
    for await (const { timestamp, duration, data } of interleave(
      writing,
      (packet) => packet.timestamp,
    )) {
      length = Math.max(length, timestamp + duration);
      meter.count(data.length, timestamp / expected);
      await buffer.send();
    }
    await muxing(container, () => output.finalize());
    await buffer.sendAll();
    return length;
  } catch (error) {
    await output.cancel().catch(() => {});
    throw error;
  }
}

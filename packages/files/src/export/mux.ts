import { BeamstoreError } from '@beamstore/core';
import {
  type EncodedPacket,
  type MetadataTags,
  NullTarget,
  Output,
  StreamTarget,
  type Target,
} from 'mediabunny';
import { type Container, LABELS } from '../containers.js';
import { reasonOf } from '../failures.js';
import { bytesPerSample } from '../fields/codecs.js';
import type { TagScheme } from '../fields/tags.js';
import { interleave } from '../interleave.js';
import type { ProgressMeter } from '../transfer.js';
import { toSeconds } from './clock.js';
import { keepDecodeTimesInStep } from './decode-steps.js';
import type { ExportDestination } from './destination.js';
import { discardPadding } from './discard-padding.js';
import type { ExportPlan, TrackRange } from './export-plan.js';
import { trackLabels } from './metadata.js';
import { withProgramClock } from './program-clock.js';
import { decodable, rangePackets } from './range-packets.js';
import { addTrackWriter, writeTrack } from './track-writer.js';
import { WriteBuffer } from './write-buffer.js';
import { WRITERS } from './writers.js';

/** Everything that a file is made from. */
export interface MuxRequest {
  cut: ExportPlan;
  /** A span's packets, in place of those that the store has from its first to its last. */
  packetsOf?: (span: TrackRange) => AsyncIterable<EncodedPacket>;
  container: Container;
  destination: ExportDestination;
  tags: MetadataTags;
  scheme: TagScheme | undefined;
  meter: ProgressMeter;
  warnings: string[];
}

/** Plain WAV ends at 4 GiB. This leaves room for tags. */
const LARGE_BYTES = 4e9;

function pcmBytes({ codec, track }: TrackRange, seconds: number): number {
  const { sample_rate = 0, channels = 0 } = track.stream.codecpar ?? {};
  return (bytesPerSample(codec) ?? 0) * sample_rate * channels * seconds;
}

function paddingOf({ track, cutsEnd }: TrackRange): number {
  const padding = Number(track.stream.codecpar?.trailing_padding);
  return !cutsEnd && Number.isInteger(padding) && padding > 0 ? padding : 0;
}

function targetFor(container: Container, buffer: WriteBuffer): Target {
  // A stream target would keep an object for each 188 bytes of a whole GOP, at great cost in
  // memory. MPEG-TS comes through `onTransportPacket` instead.
  if (container === 'ts') return new NullTarget();
  return new StreamTarget(
    new WritableStream({ write: ({ data, position }) => buffer.add(data, position) }),
  );
}

/** Gives a code to what stops a muxer outside of any one track. */
async function muxing(container: Container, step: () => Promise<void>): Promise<void> {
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
  const { cut, container, destination, tags, scheme, meter, warnings } = request;
  const writer = WRITERS[container];
  const expected = toSeconds(cut.end - cut.origin);
  const tracks = cut.spans.map((span) => {
    const labels = trackLabels(span.track.stream, container, cut.spans.length, warnings);
    return { span, labels, language: labels.languageCode, padding: paddingOf(span) };
  });
  const buffer = new WriteBuffer(destination, writer.patch?.(tracks));
  const format = writer.format({
    isStream: destination.isStream,
    isLarge: cut.spans.some((span) => pcmBytes(span, expected) > LARGE_BYTES),
    metadataFormat: scheme,
    onTransportPacket: withProgramClock((data, position) => buffer.add(data, position)),
  });
  const output = new Output({ format, target: targetFor(container, buffer) });
  keepDecodeTimesInStep(output);
  discardPadding(
    output,
    tracks.map(
      ({ span, padding }) => padding / (span.track.stream.codecpar?.sample_rate || Infinity),
    ),
  );
  const writing = tracks.map(({ span, labels }) =>
    writeTrack(
      addTrackWriter(output, span, container, labels),
      request.packetsOf?.(span) ?? rangePackets(span, cut, decodable(span, cut, warnings)),
      container,
    ),
  );

  let length = 0;
  try {
    await muxing(container, async () => {
      output.setMetadataTags(tags);
      await output.start();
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

import { BeamstoreError } from '@beamstore/core';
import * as mediabunny from 'mediabunny';
import { type CommonContainer, LABELS } from '../containers.js';
import { reasonOf } from '../failures.js';
import { blockPayload } from './additions/matroska.js';
import { configurationRecord, toLengthPrefixed } from './annex-b.js';
import { audioConfig, videoConfig } from './decoder-config.js';
import type { TrackRange } from './export-plan.js';
import { numberFrom } from './flac-numbering.js';
import type { SideTrack } from './side-tracks.js';
import { webVttCue } from './subtitle-file.js';
import type { TrackCodec } from './track.js';
import { WRITERS } from './writers.js';

type WritePacket = (packet: mediabunny.EncodedPacket) => Promise<void>;

/** One track's way into a muxer. */
export interface TrackWriter {
  span: TrackRange;
  source: mediabunny.MediaSource;
  /** Sets the track up from its first packet, and writes that. Gives the way to write the rest. */
  open(first: mediabunny.EncodedPacket): Promise<WritePacket>;
}

/**
 * Mediabunny takes an MP4 track's time scale from its frame rate. A multiple of the stream's own
 * keeps timestamps exact, and a large one lets the track start at any moment.
 */
function timeScale({ track: { clock } }: TrackRange): number {
  return clock.scale > 1e6 ? 90_000 : clock.scale * Math.ceil(10_000 / clock.scale);
}

/** MP4 gives the time from one packet to the next 32 bits, and FFmpeg reads the highest as negative. */
function longestPause(span: TrackRange, container: CommonContainer): number {
  if (!WRITERS[container].features.includes('editList')) return Infinity;
  const rate = span.kind === 'video' ? timeScale(span) : span.track.stream.codecpar?.sample_rate;
  return (2 ** 32 - 2 ** 20) / (rate || 1);
}

function videoWriter(
  span: TrackRange & TrackCodec & { kind: 'video' },
  container: CommonContainer,
) {
  const { track, codec } = span;
  const source = new mediabunny.EncodedVideoPacketSource(codec);
  async function open(keyframe: mediabunny.EncodedPacket): Promise<WritePacket> {
    const decoderConfig = videoConfig(track, codec, keyframe.data);
    const isAnnexB = (codec === 'avc' || codec === 'hevc') && !decoderConfig.description;
    // Annex B parameter sets may be in the extradata alone. A repeat of them does no harm.
    const sets = isAnnexB ? track.stream.codecpar?.extradata : undefined;
    const first = sets
      ? keyframe.clone({ data: new Uint8Array(Buffer.concat([sets, keyframe.data])) })
      : keyframe;

    const converts = isAnnexB && container === 'mkv';
    if (converts)
      decoderConfig.description = await configurationRecord(codec, decoderConfig, first);
    const write: WritePacket = (packet) =>
      source.add(converts ? packet.clone({ data: toLengthPrefixed(packet.data) }) : packet, {
        decoderConfig,
      });
    await write(first);
    return write;
  }
  return { span, source, open };
}

function audioWriter(
  span: TrackRange & TrackCodec & { kind: 'audio' },
  container: CommonContainer,
) {
  const source = new mediabunny.EncodedAudioPacketSource(span.codec);
  async function open(first: mediabunny.EncodedPacket): Promise<WritePacket> {
    const decoderConfig = audioConfig(span.track, span.codec, first.data);
    const renumber = container === 'flac' ? numberFrom(first.data) : undefined;
    const write: WritePacket = (packet) =>
      source.add(renumber ? packet.clone({ data: renumber(packet.data) }) : packet, {
        decoderConfig,
      });
    await write(first);
    return write;
  }
  return { span, source, open };
}

/** Adds a span to a file as a track. */
export function addTrackWriter(
  output: mediabunny.Output,
  span: TrackRange,
  container: CommonContainer,
  labels: mediabunny.BaseTrackMetadata,
): TrackWriter {
  if (!span.codec) throw span.track.unfit('only FFmpeg writes its codec');
  if (span.kind === 'audio') {
    const writer = audioWriter(span, container);
    output.addAudioTrack(writer.source, labels);
    return writer;
  }
  const writer = videoWriter(span, container);
  const hasTimeScale = WRITERS[container].features.includes('editList');
  output.addVideoTrack(writer.source, {
    ...labels,
    frameRate: hasTimeScale ? timeScale(span) : undefined,
  });
  return writer;
}

/**
 * Adds subtitles to a file as a track, and gives the function that writes them all. Mediabunny takes
 * only WebVTT. For Matroska it is given a stand-in for each cue, and the real ones go to `payloads`.
 */
export function addSubtitleWriter(
  output: mediabunny.Output,
  { stream, packets }: SideTrack,
  labels: mediabunny.BaseTrackMetadata,
  payloads: Uint8Array[] | undefined,
) {
  const source = new mediabunny.TextSubtitleSource('webvtt');
  output.addSubtitleTrack(source, labels);
  return async (onPacket: (bytes: number) => void): Promise<void> => {
    let header = 'WEBVTT\n\n';
    for await (const cue of packets()) {
      payloads?.push(blockPayload(stream, cue));
      await source.add(
        header +
          webVttCue(payloads ? { ...cue, data: Buffer.from('-'), side_data: undefined } : cue),
      );
      header = '';
      onPacket(cue.data.length);
    }
    source.close();
  };
}

/** Writes a track's packets, one for each that is taken from the result. */
export async function* writeTrack(
  writer: TrackWriter,
  packets: AsyncIterable<mediabunny.EncodedPacket>,
  container: CommonContainer,
): AsyncGenerator<mediabunny.EncodedPacket> {
  let write: WritePacket | undefined;
  const longest = longestPause(writer.span, container);
  let previous = Infinity;
  for await (const packet of packets) {
    if (packet.timestamp - previous > longest) {
      const hours = Math.floor(longest / 3600);
      throw writer.span.track.unfit(
        `${LABELS[container]} cannot hold its gap of more than ${hours} h. Export as Matroska, or each side`,
      );
    }
    previous = packet.timestamp;
    try {
      if (write) await write(packet);
      else write = await writer.open(packet);
    } catch (cause) {
      if (cause instanceof BeamstoreError) throw cause;
      throw writer.span.track.unfit(
        `the ${LABELS[container]} writer refused it (${reasonOf(cause)})`,
        cause,
      );
    }
    yield packet;
  }
  // Until it is told, a muxer holds back the other tracks to wait for this one.
  writer.source.close();
}

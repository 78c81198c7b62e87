import { BeamstoreError } from '@beamstore/core';
import { type EncodedPacket, EncodedPacketSink } from 'mediabunny';
import type { Container } from '../containers.js';
import { isCutFrame } from '../fields/frame-headers.js';
import { alphaSideData } from '../fields/side-data.js';
import { parsing } from './demuxer.js';
import type { TimedStream } from './describe-track.js';
import { withLacesSpread } from './laces.js';
import type { ReadableTrack } from './match-tracks.js';
import { type FilePacket, MAX_PADDING_SECONDS } from './probe/probe.js';
import { type TimelineContext, TrackTimeline } from './timeline.js';
import { PacketTotals } from './totals.js';

/** A packet from a file, with its time in seconds for putting tracks side by side. */
export interface TimedPacket {
  packet: FilePacket;
  seconds: number;
}

/** How many packets back a repeated timestamp is certain to be noticed. */
const TIE_MEMORY = 4096;

/** Turns one track's packets into the store's, and measures the track on the way. */
export class TrackReader {
  readonly stream: TimedStream & { index: number };
  readonly #context: TimelineContext;
  readonly #source: ReadableTrack;
  readonly #tick: number;
  readonly #totals = new PacketTotals();
  #seen = new Map<number, number>();
  #seenBefore = new Map<number, number>();

  constructor(
    context: TimelineContext,
    source: ReadableTrack,
    stream: TimedStream & { index: number },
  ) {
    this.stream = stream;
    this.#context = context;
    this.#source = source;
    this.#tick = stream.time_base[0] / stream.time_base[1];
  }

  /** The track's packets, in decode order. */
  async *packets(container: Container): AsyncGenerator<TimedPacket> {
    const { declared, shown, label } = this.#source;
    const { codecpar, pts_wrap_bits } = this.stream;
    const kind = codecpar.codec_type;
    let packets =
      declared?.read?.(this.#ticks(shown?.first.timestamp ?? 0)) ?? this.#demuxed(container);
    if (kind === 'audio' && (container === 'mkv' || container === 'webm')) {
      packets = withLacesSpread(packets, codecpar, this.#tick);
    }
    const track = { label, kind, tick: this.#tick, wrapBits: Number(pts_wrap_bits) || undefined };
    const timeline = new TrackTimeline<FilePacket>(this.#context, track);
    for await (const packet of packets) {
      for (const placed of timeline.push(packet)) yield this.#counted(placed);
    }
    for (const placed of timeline.push(undefined)) yield this.#counted(placed);
  }

  /** The stream with its start and length, once every packet has been read. */
  measured(): TimedStream {
    const { declared, label } = this.#source;
    const { file, warnings } = this.#context;
    const { start: earliest, end, count } = this.#totals;
    const declaredEnd = declared?.end ?? end;
    const padding = end - declaredEnd;
    if (padding < 0) {
      const clue = `it lacks ${-padding} samples`;
      if (file.damage.warnings.length > 0)
        warnings.push(`Track ${label} lacks ${-padding} samples.`);
      else file.damage.cutShort(clue);
    }
    warnings.push(...this.#totals.shortfall(label, declared?.holds));
    if (count === 0) return this.stream;

    // Files joined end to end outlast the length that the first declares, by more than padding.
    const isPadded = padding > 0 && padding * this.#tick < MAX_PADDING_SECONDS;
    // What comes before zero primes the decoder, except on a clock that wraps and has no zero.
    const start = this.stream.pts_wrap_bits ? earliest : Math.max(earliest, 0);
    const samples = isPadded ? padding : this.#statedPadding();
    return {
      ...this.stream,
      codecpar: { ...this.stream.codecpar, ...(samples > 0 && { trailing_padding: samples }) },
      start_time: start,
      duration: Math.max((isPadded ? declaredEnd : end) - start, 0),
      nb_frames: count,
    };
  }

  async *#demuxed(container: Container): AsyncGenerator<FilePacket> {
    const { shown } = this.#source;
    if (!shown) return;
    const sink = new EncodedPacketSink(shown.track);
    for (let next: EncodedPacket | null = shown.first; next; ) {
      const current: EncodedPacket = next;
      next = await parsing(this.#context.file, () => sink.getNextPacket(current));
      const { timestamp, duration, type, data, sideData } = current;
      if (container === 'ts' && isCutFrame(this.stream.codecpar.name, data)) continue;
      yield {
        pts: this.#ticks(timestamp),
        duration: Math.max(this.#ticks(duration), 0),
        flags: { KEY: type === 'key' },
        data,
        ...(sideData.alpha && { side_data: alphaSideData(sideData.alpha) }),
      };
    }
  }

  /** In samples, which a clock of milliseconds could not count. */
  #statedPadding(): number {
    const seconds = this.#source.declared?.padding ?? 0;
    const rate = this.stream.codecpar.sample_rate ?? 0;
    return seconds < MAX_PADDING_SECONDS ? Math.round(seconds * rate) : 0;
  }

  #counted(packet: FilePacket): TimedPacket {
    this.#totals.add(packet);
    const tie = this.#tieFor(packet.pts);
    return {
      packet: { stream_index: this.stream.index, ...packet, ...(tie > 0 && { tie }) },
      seconds: packet.pts * this.#tick,
    };
  }

  /** Mediabunny divided the ticks by their rate. Below 2^50, rounding undoes that exactly. */
  #ticks(seconds: number): number {
    const [num, den] = this.stream.time_base;
    const ticks = Math.round((seconds * den) / num) || 0;
    if (Math.abs(ticks) < 2 ** 50) return ticks;
    const track = `track ${this.#source.label} of ${this.#context.file.label}`;
    const message = `The timestamps of ${track} are too large to be read exactly.`;
    throw new BeamstoreError('UNSUPPORTED_TRACK', message);
  }

  /** How many recent packets had this timestamp. */
  #tieFor(pts: number): number {
    const tie = this.#seen.get(pts) ?? this.#seenBefore.get(pts) ?? 0;
    if (this.#seen.size >= TIE_MEMORY) [this.#seenBefore, this.#seen] = [this.#seen, new Map()];
    this.#seen.set(pts, tie + 1);
    return tie;
  }
}

import { BeamstoreError, type Packet } from '@beamstore/core';
import { type EncodedPacket, EncodedPacketSink } from 'mediabunny';
import { alphaSideData } from '../fields/side-data.js';
import { parsing } from './demuxer.js';
import type { TimedStream } from './describe-track.js';
import type { ReadableTrack } from './match-tracks.js';
import { MAX_PADDING_SECONDS, type ProbeResult } from './probe/probe.js';
import type { SourceFile } from './source-file.js';

/** A packet from a file, with its time in seconds for putting tracks side by side. */
export interface TimedPacket {
  packet: Packet & { data: Uint8Array };
  seconds: number;
}

/** Clocks jitter by less than this. A longer step back is a new timeline. */
const JITTER_SECONDS = 1;

/** How many packets back a repeated timestamp is certain to be noticed. */
const TIE_MEMORY = 4096;

/** Turns one track's packets into the store's, and measures the track on the way. */
export class TrackReader {
  readonly stream: TimedStream & { index: number };
  readonly #file: SourceFile;
  readonly #source: ReadableTrack;
  readonly #tick: number;
  #earliest = Infinity;
  #latest = -Infinity;
  #end = -Infinity;
  #count = 0;
  #seen = new Map<number, number>();
  #seenBefore = new Map<number, number>();

  constructor(file: SourceFile, source: ReadableTrack, stream: TimedStream & { index: number }) {
    this.stream = stream;
    this.#file = file;
    this.#source = source;
    this.#tick = stream.time_base[0] / stream.time_base[1];
  }

  /** The track's packets, in decode order. */
  async *packets({ lastPayload }: ProbeResult): AsyncGenerator<TimedPacket> {
    const sink = new EncodedPacketSink(this.#source.track);
    let next: EncodedPacket | null = this.#source.first;
    while (next) {
      const current: EncodedPacket = next;
      next = await parsing(this.#file, () => sink.getNextPacket(current));
      const data = next ? undefined : lastPayload?.(current.data);
      yield this.#convert(data ? current.clone({ data }) : current);
    }
  }

  /** The stream with its start and length, once every packet has been read. */
  measured(): TimedStream & { start_time: number; duration: number } {
    const declaredEnd = this.#source.declared?.end ?? this.#end;
    const padding = this.#end - declaredEnd;
    if (padding < 0) throw this.#file.cutShort(`it lacks ${-padding} samples`);

    // Files joined end to end outlast the length that the first declares, by more than padding.
    const isPadded = padding > 0 && padding * this.#tick < MAX_PADDING_SECONDS;
    // What comes before zero primes the decoder, except on a clock that wraps and has no zero.
    const start = this.stream.pts_wrap_bits ? this.#earliest : Math.max(this.#earliest, 0);
    const samples = isPadded ? padding : this.#statedPadding();
    return {
      ...this.stream,
      codecpar: { ...this.stream.codecpar, ...(samples > 0 && { trailing_padding: samples }) },
      start_time: start,
      duration: Math.max((isPadded ? declaredEnd : this.#end) - start, 0),
      nb_frames: this.#count,
    };
  }

  /** In samples, which a clock of milliseconds could not count. */
  #statedPadding(): number {
    const seconds = this.#source.declared?.padding ?? 0;
    const rate = this.stream.codecpar.sample_rate ?? 0;
    return seconds < MAX_PADDING_SECONDS ? Math.round(seconds * rate) : 0;
  }

  #convert({ timestamp, duration: length, type, data, sideData }: EncodedPacket): TimedPacket {
    const pts = this.#unwrap(this.#ticks(timestamp));
    const duration = Math.max(this.#ticks(length), 0);
    if (type === 'key') this.#checkOrder(pts);
    const tie = this.#tieFor(pts);
    this.#earliest = Math.min(this.#earliest, pts);
    this.#latest = Math.max(this.#latest, pts);
    this.#end = Math.max(this.#end, pts + duration);
    this.#count++;
    const packet = {
      stream_index: this.stream.index,
      pts,
      duration,
      flags: { KEY: type === 'key' },
      data,
      ...(tie > 0 && { tie }),
      ...(sideData.alpha && { side_data: alphaSideData(sideData.alpha) }),
    };
    return { packet, seconds: pts * this.#tick };
  }

  /** Mediabunny divided the ticks by their rate. Below 2^50, rounding undoes that exactly. */
  #ticks(seconds: number): number {
    const [num, den] = this.stream.time_base;
    const ticks = Math.round((seconds * den) / num) || 0;
    if (Math.abs(ticks) < 2 ** 50) return ticks;
    const message = `The timestamps of ${this.#name} are too large to be read exactly.`;
    throw new BeamstoreError('UNSUPPORTED_TRACK', message);
  }

  /** Mediabunny allows for one wrap of the clock, which lasts 26 hours. This allows for all. */
  #unwrap(pts: number): number {
    const { pts_wrap_bits: bits } = this.stream;
    if (!bits || this.#count === 0) return pts;
    return pts + Math.round((this.#latest - pts) / 2 ** bits) * 2 ** bits;
  }

  #checkOrder(keyframe: number): void {
    if ((this.#latest - keyframe) * this.#tick <= JITTER_SECONDS) return;
    const [from, to] = [this.#latest, keyframe].map((pts) => (pts * this.#tick).toFixed(1));
    throw new BeamstoreError(
      'DAMAGED_MEDIA',
      `The clock of ${this.#name} jumps back from ${from} s to ${to} s, as when recordings are ` +
        'joined. Put it on one timeline with "ffmpeg -c copy".',
    );
  }

  /** How many recent packets had this timestamp. */
  #tieFor(pts: number): number {
    const tie = this.#seen.get(pts) ?? this.#seenBefore.get(pts) ?? 0;
    if (this.#seen.size >= TIE_MEMORY) [this.#seenBefore, this.#seen] = [this.#seen, new Map()];
    this.#seen.set(pts, tie + 1);
    return tie;
  }

  get #name(): string {
    return `the ${this.stream.codecpar.codec_type} in ${this.#file.label}`;
  }
}

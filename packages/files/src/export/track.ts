import {
  BeamstoreError,
  type MediaStore,
  type Point,
  type ReadOptions,
  type Selection,
  type StoredPacket,
  type StoredStream,
  type SummaryBucket,
} from '@beamstore/core';
import type { AudioCodec, VideoCodec } from 'mediabunny';
import { quote } from '../failures.js';
import type { Clock, Nanoseconds } from './clock.js';

/** What kind of track a stream makes, in Mediabunny's names. */
export type TrackCodec =
  { kind: 'video'; codec: VideoCodec } | { kind: 'audio'; codec: AudioCodec };

/** The item being exported. */
export interface ExportItem {
  media: MediaStore;
  name: string;
  signal: AbortSignal | undefined;
}

/** From one time to another in ticks, both included. `undefined` stands for the track's own end. */
export interface TickRange {
  from: bigint | undefined;
  to?: bigint | undefined;
  /** How many more packets to take before `from`. */
  before?: number;
}

/** The packets that start within one step of time. */
export type TrackStep = Pick<SummaryBucket, 'at' | 'count' | 'first' | 'firstKeyframe'>;

/** Such as `1 (audio, aac, eng)`. */
export function labelOf({ index, codecpar, metadata }: StoredStream): string {
  const details = [codecpar?.codec_type, codecpar?.name, metadata?.filename, metadata?.language];
  const text = details.filter((detail) => typeof detail === 'string').join(', ');
  return `${index} (${text.replace(/\p{Cc}/gu, '?') || 'of no stated kind'})`;
}

export function payloadOf(
  item: ExportItem,
  stream: StoredStream,
  { data, pts }: StoredPacket,
): Uint8Array {
  // Mediabunny copies with `slice`, which on a Buffer would share.
  if (data) return new Uint8Array(data.buffer, data.byteOffset, data.length);
  throw new BeamstoreError(
    'PAYLOAD_MISSING',
    `The payload at pts ${pts} in stream ${labelOf(stream)} of ${quote(item.name)} has expired or was never stored.`,
  );
}

/** An audio or video stream of an item, read by time. */
export class Track {
  readonly item: ExportItem;
  readonly stream: StoredStream;
  readonly clock: Clock;
  /** If the timestamps are only those of decoding, how many pictures may be shown out of turn. */
  readonly reordering: number;

  constructor(item: ExportItem, stream: StoredStream, clock: Clock, reordering = 0) {
    this.item = item;
    this.stream = stream;
    this.clock = clock;
    this.reordering = reordering;
  }

  /** Whether some packets depend on others. In most audio, none do. */
  get hasKeyframes(): boolean {
    return this.stream.codecpar?.codec_type === 'video' || this.stream.codecpar?.name === 'truehd';
  }

  ticksOf(packet: StoredPacket): bigint {
    const ticks = packet.pts ?? packet.dts;
    if (ticks === undefined)
      throw this.unfit('its packets have no timestamps, nor a duration to count by');
    return BigInt(ticks);
  }

  startOf(packet: StoredPacket): Nanoseconds {
    return this.clock.timeOf(this.ticksOf(packet));
  }

  endOf(packet: StoredPacket): Nanoseconds {
    return this.clock.timeOf(this.ticksOf(packet) + BigInt(packet.duration ?? 0));
  }

  /** A packet without its payload. */
  find(point: Point): Promise<StoredPacket | undefined> {
    const { media, name } = this.item;
    return media.find(name, this.stream.index, point, { type: 'Packet', payload: false });
  }

  /** The packet that is shown `count` places after another. */
  after(packet: StoredPacket, count: number): Promise<StoredPacket | undefined> {
    return this.find({ pts: this.ticksOf(packet), step: count });
  }

  /** The packet being shown or heard at a time: the last to start by then. */
  at(time: Nanoseconds): Promise<StoredPacket | undefined> {
    return this.find({ pts: this.clock.tickAt(time) + 1n, step: -1 });
  }

  /** The packets from one to another, with those that a decoder needs, in decode order. */
  read(
    first: StoredPacket,
    last: StoredPacket,
    options: ReadOptions<'Packet'>,
  ): AsyncIterable<StoredPacket> {
    const stretch = { from: this.ticksOf(first), to: this.ticksOf(last) };
    return this.within(stretch, { decodable: this.hasKeyframes, ...options });
  }

  /** The packets that start within a stretch. */
  within(stretch: TickRange, options: ReadOptions<'Packet'>): AsyncIterable<StoredPacket> {
    const { media, name, signal } = this.item;
    const selection = this.selectionOf(stretch);
    return media.read(name, this.stream.index, { ...selection, signal, ...options });
  }

  /** The packets from a time on, in the steps of `ms` that have any. */
  async steps(from: bigint | undefined, ms: number): Promise<TrackStep[]> {
    const { media, name, signal } = this.item;
    const options = { ...this.selectionOf({ from }), step: ms, signal };
    return (await media.summarize(name, this.stream.index, options)).buckets;
  }

  /** How many packets start within a stretch. */
  count(stretch: TickRange): Promise<number> {
    return this.item.media.count(this.item.name, this.stream.index, this.selectionOf(stretch));
  }

  /** The error for a stream that no file can be made from. */
  unfit(reason: string, cause?: unknown): BeamstoreError {
    const stream = `stream ${labelOf(this.stream)} of ${quote(this.item.name)}`;
    return new BeamstoreError('UNSUPPORTED_TRACK', `Could not export ${stream}: ${reason}.`, {
      cause,
    });
  }

  protected selectionOf({ from, to, before = 0 }: TickRange): Selection<'Packet'> {
    return {
      type: 'Packet',
      from: from === undefined ? from : { pts: from, step: -before },
      to: to === undefined ? to : { pts: to },
    };
  }
}

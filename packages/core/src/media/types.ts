/** Ticks of a stream's time base. Use a `bigint` beyond 2^53; it comes back as it was given. */
export type Timestamp = number | bigint;

/** A fraction, such as the seconds in one tick. */
export type Rational = readonly [num: number, den: number] | { num: number; den: number };

/** The kinds of stream that can be asked for by name. */
export type StreamKind = 'video' | 'audio' | 'subtitle' | 'data' | 'attachment';

/** A stream's index, `'stream_1'`, a kind such as `'audio'` or `'audio_1'`, or `'default'`. */
export type StreamRef = number | StreamKind | 'default' | (string & {});

/** Fields that Beamstore does not know. They come back as they were stored. */
export interface OtherFields {
  [field: string]: unknown;
}

/** How a stream is coded. */
export interface CodecParameters extends OtherFields {
  codec_type?: StreamKind | (string & {}) | undefined;
  /** FFmpeg's name for the codec, such as `'h264'`. */
  name?: string | undefined;
  extradata?: Uint8Array | null | undefined;
  width?: number | undefined;
  height?: number | undefined;
  sample_rate?: number | undefined;
  channels?: number | undefined;
}

/** How a stream of a recording was coded before a change. */
export interface EarlierCodecParameters {
  /** The pts of the keyframe that starts the next parameters. Packets before it use these. */
  until: Timestamp;
  codecpar: CodecParameters;
}

/** One track of an item. */
export interface Stream extends OtherFields {
  /** Its place in `streams`, which is filled in when left out. */
  index?: number | undefined;
  /** Needed to select by seconds. */
  time_base?: Rational | undefined;
  /** In a recording, the newest parameters. */
  codecpar?: CodecParameters | undefined;
  /** In a recording, the parameters that `codecpar` has replaced, oldest first. */
  earlier_codecpar?: readonly EarlierCodecParameters[] | undefined;
  start_time?: Timestamp | null | undefined;
  duration?: Timestamp | null | undefined;
  /** The width of timestamps that wrap: 33 for MPEG-TS. Packets are put on one rising timeline. */
  pts_wrap_bits?: number | undefined;
  /** Flags such as `DEFAULT` and `ATTACHED_PIC`, or FFmpeg's bit mask. */
  disposition?: Record<string, boolean> | number | undefined;
  metadata?: Record<string, unknown> | undefined;
}

/** The description of an item. */
export interface Format extends OtherFields {
  /** The item's name. A `urn:uuid:` is made up when it is left out. */
  url?: string | undefined;
  streams: readonly Stream[];
  /** Makes it a recording: `pts` × `time_base` is seconds since 1970, so a point can be a `{ date }`. */
  time_of_day?: boolean | undefined;
  metadata?: Record<string, unknown> | undefined;
}

/** A stream as the store gives it. */
export interface StoredStream extends Stream {
  index: number;
}

/** A format as the store gives it. */
export interface StoredFormat extends Format {
  url: string;
  streams: StoredStream[];
}

/** A packet's flags. */
export interface PacketFlags {
  /** Decoding can start here. */
  KEY?: boolean | undefined;
  [flag: string]: boolean | undefined;
}

interface ElementFields extends OtherFields {
  stream_index?: number | undefined;
  pts?: Timestamp | null | undefined;
  duration?: Timestamp | null | undefined;
  side_data?: unknown;
  /** Tells apart elements that are otherwise the same one: 1 for the second, and so on. */
  tie?: number | undefined;
}

/** Coded media. Its `pts`, `dts`, `pos` and `tie` identify it within its stream. */
export interface Packet extends ElementFields {
  type?: 'Packet' | undefined;
  dts?: Timestamp | null | undefined;
  /** Where it was in its file. */
  pos?: number | bigint | null | undefined;
  flags?: PacketFlags | undefined;
  /** The payload's length. Bytes of `data` beyond it are padding, and are not stored. */
  size?: number | undefined;
  data?: Uint8Array | null | undefined;
}

/** Decoded media, in planes. Its `pts` and `tie` identify it within its stream. */
export interface Frame extends ElementFields {
  type?: 'Frame' | undefined;
  linesize?: readonly number[] | undefined;
  /** The length of each plane. */
  buf_sizes?: readonly number[] | undefined;
  data?: readonly Uint8Array[] | null | undefined;
}

/** An object of a native binding, taken by its shape. */
export interface NativeObject {
  toJSON(): unknown;
}

/** What `write` takes. */
export type MediaElement = Packet | Frame | NativeObject;

/** A packet as the store gives it. */
export interface StoredPacket extends Packet {
  type: 'Packet';
  stream_index: number;
  pts?: Timestamp;
  dts?: Timestamp;
  duration?: Timestamp;
  size: number;
  /** `null` when it was not asked for, has expired or was never stored. */
  data: Buffer | null;
  /** With `payload: 'check'`, whether the store has its payload. */
  stored?: boolean;
}

/** A frame as the store gives it. */
export interface StoredFrame extends Frame {
  type: 'Frame';
  stream_index: number;
  pts?: Timestamp;
  duration?: Timestamp;
  buf_sizes: number[];
  /** `null` when it was not asked for, or when any plane has expired or was never stored. */
  data: Buffer[] | null;
  /** With `payload: 'check'`, whether the store has all its planes. */
  stored?: boolean;
}

/** A stream can hold both types of element, each on a timeline of its own. */
export type ElementType = 'Packet' | 'Frame';

/** What reads give. */
export type StoredElement<T extends ElementType = ElementType> = T extends 'Packet'
  ? StoredPacket
  : StoredFrame;

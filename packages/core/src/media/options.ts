import type { IDriver } from '../contract/driver.js';
import type { IStore } from '../contract/store.js';
import type { Duration } from '../duration.js';
import type { ElementType, MediaElement, StoredElement, StreamRef, Timestamp } from './types.js';

/** What a `MediaStore` is made from. */
export interface MediaStoreOptions {
  /** Where the index and the newest media are kept, and all of it without an archive. It stays yours to close. */
  driver: IDriver;
  /** Where settled media moves by itself, such as a `FolderStore` or an `S3Store`. It stays yours to close. */
  archive?: ArchiveOption | undefined;
  /** Starts every key. Stores with different prefixes share nothing. The default is `beamstore`. */
  prefix?: string | undefined;
  /** How long packet payloads live. By default they stay. Metadata always does. */
  packetTTL?: Duration | undefined;
  /** How long frame payloads live. By default they stay. */
  frameTTL?: Duration | undefined;
  /** Makes a payload that has expired, when none of the item's equivalents has it either. */
  resolvePayload?: PayloadResolver | undefined;
}

/**
 * An archive, or a function that opens the one which the store remembers. That is called with the
 * archive's `location` when it is first needed, and not at all for a store that has had none.
 */
export type ArchiveOption = IStore | ((location: string) => IStore | Promise<IStore>);

/**
 * Gives the payload of an element, whose `data` is `null`, or `undefined` if it cannot. It is called
 * once for all who are reading that element, so it must not read that payload itself.
 */
export type PayloadResolver = (
  name: string,
  element: StoredElement,
) => Payload | undefined | Promise<Payload | undefined>;

/** A packet's bytes, or a frame's planes. */
export type Payload = Uint8Array | readonly Uint8Array[];

/** How to delete an item. */
export interface DeleteOptions {
  /**
   * What happens if other items are made from it: `'refuse'`, the default; `'detach'`, which keeps
   * them and forgets how they were made; or `'cascade'`, which deletes everything downstream.
   */
  dependents?: 'refuse' | 'detach' | 'cascade' | undefined;
}

/** A page of names. */
export interface ListOptions {
  /** Start after this name: the last of the page before. Steady while items come and go. */
  after?: string | undefined;
  offset?: number | undefined;
  /** The default is 1000. */
  limit?: number | undefined;
}

/** Whether an item of the same name may be replaced. */
export interface OverwriteOptions {
  overwrite?: boolean | undefined;
}

/** How to publish a draft. */
export interface PublishOptions {
  /** `false` leaves its streams open, for an item that goes on being written. */
  end?: boolean | undefined;
}

/** One element, an array, or an iterable or async iterable of them. */
export type ElementSource = MediaElement | Iterable<MediaElement> | AsyncIterable<MediaElement>;

/** How to write elements. */
export interface WriteOptions {
  /** The stream for every element, in place of its own `stream_index`. */
  stream?: StreamRef | undefined;
  /** How long these payloads live, in place of `packetTTL` and `frameTTL`. */
  ttl?: Duration | undefined;
  /** Trim each stream that is written to a window of this much media time, from a keyframe. */
  keep?: Duration | undefined;
  /** About the most payload to hold at once. The default is 8 MiB. */
  bufferBytes?: number | undefined;
  signal?: AbortSignal | undefined;
}

/** How many elements a write added, and how many it replaced. */
export interface WriteResult {
  created: number;
  replaced: number;
}

/** A time of day. It needs a recording, and fails with `NOT_A_RECORDING` on any other item. */
export interface DatePoint {
  date: Date;
}

/** A time on a stream's own timeline, where `seconds` is `pts` × `time_base`. */
export type TimePoint = ({ pts: Timestamp } | { seconds: number } | DatePoint) & {
  /** Move to the closest element's time; the earlier of two that are as close. */
  nearest?: boolean | undefined;
  /** Then move to the nth element after that time or, when negative, before it. */
  step?: number | undefined;
};

/** A place in a stream. A `position` counts elements from 0, in presentation order. */
export type Point = TimePoint | { position: number } | 'first' | 'latest';

/** Which of a stream's two timelines is meant. */
export interface TypeOption<T extends ElementType = ElementType> {
  /** The default is packets, or frames if the stream has only those. */
  type?: T | undefined;
}

/** Part of a stream, by presentation time. Both ends are included. */
export interface Selection<T extends ElementType = ElementType> extends TypeOption<T> {
  from?: Point | undefined;
  to?: Point | undefined;
}

/** How to read one element. */
export interface FindOptions<T extends ElementType = ElementType> extends TypeOption<T> {
  /** `false` reads metadata alone. So does `'check'`, which also sets each element's `stored`. */
  payload?: boolean | 'check' | undefined;
}

/** What to read, and how. */
export interface ReadOptions<T extends ElementType = ElementType>
  extends Selection<T>,
    FindOptions<T> {
  /** Elements of the selection to skip, counted in presentation order. */
  offset?: number | undefined;
  /** The most elements to select, counted in presentation order. */
  limit?: number | undefined;
  /** Add the packets that a decoder needs: back to a keyframe, and any that are shown later. */
  decodable?: boolean | undefined;
  /** The order that packets come in. The default is `'decode'`. Frames come as presented. */
  order?: 'decode' | 'presentation' | undefined;
  /** About the most payload to read ahead. The default is 8 MiB. */
  bufferBytes?: number | undefined;
  signal?: AbortSignal | undefined;
}

/** The state of a stream's packets, or of its frames. */
export interface StreamStatus {
  type: ElementType;
  count: number;
  /** Its writer has said that nothing more will be added. */
  ended: boolean;
}

/** What to summarize, and how finely. */
export interface SummaryOptions extends Selection {
  /** The length of a bucket. A multiple of 2 s is answered from stored sums, however long the stream. */
  step: Duration;
  /** `'check'` also counts each bucket's `withoutPayload`. */
  payload?: 'check' | false | undefined;
  signal?: AbortSignal | undefined;
}

/** Sums over the elements in one step of a stream's time. */
export interface SummaryBucket {
  /** Where the step starts, in seconds. It is a multiple of the step. */
  at: number;
  count: number;
  bytes: number;
  keyframes: number;
  /** The time of its first element, in ticks. */
  first: Timestamp;
  firstKeyframe: Timestamp | undefined;
  /** With `payload: 'check'`, the elements whose payload has expired or was never stored. */
  withoutPayload: number | undefined;
}

/** An overview of a stream. */
export interface StreamSummary {
  /** In the order of time. A step without elements has none. */
  buckets: SummaryBucket[];
  /** The first 1000 pauses that are longer than 0.1 s and than two elements, in seconds. */
  gaps: { from: number; to: number }[];
}

/** How many elements are in one place, and the sum of their sizes. */
export interface Amount {
  elements: number;
  bytes: number;
}

/** How much of an item is where. */
export interface ItemUsage {
  driver: Amount;
  archive: Amount & {
    segments: number;
    /** The size of their objects, with checksums and metadata. */
    objectBytes: number;
    /** Where the store remembers its archive to be. */
    location: string | undefined;
  };
}

/** How to move an item to the archive. */
export interface ArchiveOptions {
  signal?: AbortSignal | undefined;
}

/** What a call of `archive` moved. */
export interface ArchiveResult extends Amount {
  segments: number;
}

/** What a `MediaStore` with an archive tells its listeners. */
export interface MediaEvents {
  /** A segment is in the archive, and its payloads have left the driver. */
  sealed: Amount & { name: string; stream: number; type: ElementType };
  /**
   * The archive has failed, and is tried again. `bytes` wait in the driver, in the streams that this
   * process writes. It comes once more, without an `error`, when they have moved. Without a listener
   * the first failure is a process warning.
   */
  backlog: { bytes: number; error: Error | undefined };
}

/** Where to start following a stream, and how to read it. */
export interface FollowOptions<T extends ElementType = ElementType>
  extends Pick<ReadOptions<T>, 'type' | 'payload' | 'bufferBytes' | 'signal'> {
  /** The default is `'first'`. It may lie in the future. */
  from?: Point | undefined;
  /** Start at the keyframe that `from` needs. */
  decodable?: boolean | undefined;
}

/** Which payload of an element is meant. */
export interface PayloadOptions<T extends ElementType = ElementType> extends TypeOption<T> {
  /** One plane of a frame, from 0. By default, all. */
  plane?: number | undefined;
}

/** Which payload to store, and for how long. */
export interface PutPayloadOptions extends PayloadOptions {
  ttl?: Duration | undefined;
}

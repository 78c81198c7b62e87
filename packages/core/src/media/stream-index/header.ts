import { corrupt, pack, unpack } from '../../encoding/versioned.js';

/** How far an index's summaries go, in blocks of the lowest level. */
export interface SummaryProgress {
  /** The time base that they were made for. They are void for any other. */
  timeBase: [num: number, den: number];
  /** No summary covers this block, or a later one. */
  end: number;
  /** The first and the last of the blocks whose summaries changes have removed. */
  changed: [first: number, last: number] | null;
  /** The index's `arrivals` when they were last brought up to date. */
  arrivals: number;
}

/**
 * The state of an index. Every change to the index rewrites it and is guarded on it, so a writer
 * that remembers the header knows the index without reading it.
 */
export interface IndexHeader {
  /** The next unused number, for payloads and for elements without identity. */
  serial: number;
  /** How many elements have ever been added. */
  arrivals: number;
  /** The unfinished chunk of the log of arrivals. */
  recent: Buffer;
  /** The time of the element that was written last. */
  lastTime: bigint | null;
  /** No element is later than this. */
  maxTime: bigint | null;
  /** Whether any packet was marked as a keyframe. If none was, a window may start anywhere. */
  hasKeyframes: boolean;
  /** Its writer has said that nothing more will be added. */
  ended: boolean;
  /** Retention has nothing to do until its cut-off reaches this time. `null` if not known. */
  trimAt: bigint | null;
  /** One more than the highest arrival that retention has removed. */
  trimmed: number;
  /** Whether a payload may ever have been given a TTL. */
  hasTtl: boolean;
  /** The sum of the sizes of the elements that are not sealed. `null` if not known. */
  unsealedBytes: number | null;
  summaries: SummaryProgress | null;
  /** The id of the directory of its segments, which changes whenever they do. */
  directory: string | null;
  /** No sealed element is later than this. */
  maxSealedTime: bigint | null;
}

type HeaderSlots = [
  serial: number,
  arrivals: number,
  recent: Buffer,
  lastTime: bigint | null,
  maxTime: bigint | null,
  hasKeyframes: boolean,
  ended: boolean,
  trimAt: bigint | null,
  trimmed: number,
  // A release that does not know these slots drops them when it writes, which voids them.
  hasTtl?: boolean,
  unsealedBytes?: number | null,
  summaries?: [SummaryProgress['timeBase'], number, SummaryProgress['changed'], number] | null,
  directory?: string | null,
  maxSealedTime?: bigint | null,
];

const WHAT = `A stream's header`;
const NEW: HeaderSlots = [0, 0, Buffer.alloc(0), null, null, false, false, null, 0, false, 0];

export function encodeHeader(header: IndexHeader): Buffer {
  const { summaries } = header;
  return pack([
    header.serial,
    header.arrivals,
    header.recent,
    header.lastTime,
    header.maxTime,
    header.hasKeyframes,
    header.ended,
    header.trimAt,
    header.trimmed,
    header.hasTtl,
    header.unsealedBytes,
    summaries && [summaries.timeBase, summaries.end, summaries.changed, summaries.arrivals],
    header.directory,
    header.maxSealedTime,
  ] satisfies HeaderSlots);
}

export function decodeHeader(bytes: Buffer | undefined): IndexHeader {
  const slots = bytes ? unpack<HeaderSlots>(bytes, WHAT) : NEW;
  const [serial, arrivals, recent, lastTime, maxTime, hasKeyframes, ended, trimAt, trimmed] = slots;
  if (!Number.isInteger(trimmed) || !Buffer.isBuffer(recent)) throw corrupt(WHAT);
  const summaries = slots[11];
  return {
    serial,
    arrivals,
    recent,
    lastTime,
    maxTime,
    hasKeyframes,
    ended,
    trimAt,
    trimmed,
    hasTtl: slots[9] ?? true,
    unsealedBytes: slots[10] ?? null,
    summaries: summaries
      ? { timeBase: summaries[0], end: summaries[1], changed: summaries[2], arrivals: summaries[3] }
      : null,
    directory: slots[12] ?? null,
    maxSealedTime: slots[13] ?? null,
  };
}

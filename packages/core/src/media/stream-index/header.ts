import { corrupt, pack, unpack } from '../../encoding/versioned.js';

/**
 * The state of an index. Every change to the index rewrites it and is guarded on it, so a writer that
 * remembers the header knows the index without reading it.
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
}

type HeaderSlots = [
  number,
  number,
  Buffer,
  bigint | null,
  bigint | null,
  boolean,
  boolean,
  bigint | null,
  number,
];

const WHAT = `A stream's header`;
const NEW: HeaderSlots = [0, 0, Buffer.alloc(0), null, null, false, false, null, 0];

export function encodeHeader(header: IndexHeader): Buffer {
  const { serial, arrivals, recent, lastTime, maxTime, hasKeyframes, ended, trimAt, trimmed } =
    header;
  return pack([
    serial,
    arrivals,
    recent,
    lastTime,
    maxTime,
    hasKeyframes,
    ended,
    trimAt,
    trimmed,
  ] satisfies HeaderSlots);
}

export function decodeHeader(bytes: Buffer | undefined): IndexHeader {
  const slots = bytes ? unpack<HeaderSlots>(bytes, WHAT) : NEW;
  const [serial, arrivals, recent, lastTime, maxTime, hasKeyframes, ended, trimAt, trimmed] = slots;
  if (!Number.isInteger(trimmed) || !Buffer.isBuffer(recent)) throw corrupt(WHAT);
  return { serial, arrivals, recent, lastTime, maxTime, hasKeyframes, ended, trimAt, trimmed };
}

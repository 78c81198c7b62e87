import { corrupt, pack, unpack } from '../../encoding/versioned.js';

/**
 * The state of a lane. Every change to the lane rewrites it and is guarded on it, so a writer that
 * remembers the head knows the lane without reading it.
 */
export interface Head {
  /** The next unused number, for payloads and for elements without identity. */
  serial: number;
  /** How many elements have ever been added. */
  arrivals: number;
  /** The time of the element that was added last. */
  lastTime: bigint | null;
  /** No element is later than this. */
  maxTime: bigint | null;
}

type Slots = [number, number, bigint | null, bigint | null];

const WHAT = `A stream's head`;

export function encodeHead({ serial, arrivals, lastTime, maxTime }: Head): Buffer {
  return pack([serial, arrivals, lastTime, maxTime] satisfies Slots);
}

export function decodeHead(bytes: Buffer | undefined): Head {
  if (!bytes) return { serial: 0, arrivals: 0, lastTime: null, maxTime: null };
  const [serial, arrivals, lastTime, maxTime] = unpack<Slots>(bytes, WHAT);
  if (!Number.isInteger(serial) || !Number.isInteger(arrivals)) throw corrupt(WHAT);
  return { serial, arrivals, lastTime, maxTime };
}

import { corrupt, pack, unpack } from '../../encoding/versioned.js';
import type { Life } from '../life.js';
import type { Sealed } from './codec.js';

/** A tag's full name, and the version that it had when the entry was written. */
export type Stamp = readonly [name: string, version: string];

/** What a store holds under a key. docs/cache-guarantees.md gives the bytes. */
export interface Entry {
  readonly id: string;
  readonly life: Life;
  readonly stamps: readonly Stamp[];
  readonly sealed: Sealed;
}

type Times = [number, number, number, number, number];
type Slots = [id: string, times: Times, stamps: Stamp[], sealed: Sealed];

const WHAT = 'A cache entry';
const isText = (value: unknown) => typeof value === 'string';
const isTime = (value: unknown) => typeof value === 'number' && !Number.isNaN(value);
const isStamp = (stamp: unknown) => Array.isArray(stamp) && isText(stamp[0]) && isText(stamp[1]);

export function isSealed(sealed: unknown): sealed is Sealed {
  if (!Array.isArray(sealed)) return false;
  return isText(sealed[0]) && isText(sealed[1]) && isText(sealed[2]) && Buffer.isBuffer(sealed[3]);
}

export function encodeEntry({ id, life, stamps, sealed }: Entry): Buffer {
  const times = [life.writtenAt, life.freshUntil, life.expiresAt, life.slide, life.slideUntil];
  return pack([id, times, stamps, sealed]);
}

export function decodeEntry(bytes: Buffer): Entry {
  const [id, times, stamps, sealed] = unpack<Slots>(bytes, WHAT);
  const hasTimes = Array.isArray(times) && times.length >= 5 && times.every(isTime);
  const hasStamps = Array.isArray(stamps) && stamps.every(isStamp);
  if (!isText(id) || !hasTimes || !hasStamps || !isSealed(sealed)) throw corrupt(WHAT);
  const [writtenAt, freshUntil, expiresAt, slide, slideUntil] = times;
  return { id, life: { writtenAt, freshUntil, expiresAt, slide, slideUntil }, stamps, sealed };
}

/** For a caller who leaves it to reads to report what is damaged. */
export function tryDecodeEntry(bytes: Buffer | undefined): Entry | undefined {
  try {
    return bytes && decodeEntry(bytes);
  } catch {
    return undefined;
  }
}

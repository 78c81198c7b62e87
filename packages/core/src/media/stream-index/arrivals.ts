// The order in which an index's elements were added, for those who follow it. The index cannot tell:
// a B-picture arrives after pictures that are shown later. The log is cut into chunks of 32
// fields, each after a byte of its length; an element that has been removed leaves a zero.

import { encodeInteger } from '../../encoding/ordered-integer.js';
import { corrupt, pack, unpack } from '../../encoding/versioned.js';

export const CHUNK = 32;

/** The field of each element in turn, or `null` for one that has been removed. */
export type ArrivalChunk = (Buffer | null)[];

/** The arrival number that an arrival's chunk starts at. */
export const chunkStart = (arrival: number) => arrival - (arrival % CHUNK);

/** Where in the index's log an arrival's chunk is filed. */
export const chunkField = (arrival: number) => encodeInteger(chunkStart(arrival));

export function joinChunk(chunk: ArrivalChunk): Buffer {
  const bytes = Buffer.allocUnsafe(chunk.reduce((sum, field) => sum + 1 + (field?.length ?? 0), 0));
  let at = 0;
  for (const field of chunk) {
    bytes[at++] = field?.length ?? 0;
    at += field?.copy(bytes, at) ?? 0;
  }
  return bytes;
}

export function splitChunk(bytes: Buffer): ArrivalChunk {
  const chunk: ArrivalChunk = [];
  for (let at = 0; at < bytes.length; ) {
    const length = bytes.readUInt8(at++);
    chunk.push(length === 0 ? null : bytes.subarray(at, at + length));
    at += length;
  }
  return chunk;
}

export const encodeChunk = (joined: Buffer) => pack([joined]);

export function decodeChunk(record: Buffer): ArrivalChunk {
  const what = `A stream's log of arrivals`;
  const [joined] = unpack<[unknown]>(record, what);
  if (!Buffer.isBuffer(joined)) throw corrupt(what);
  return splitChunk(joined);
}

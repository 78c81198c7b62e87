// Small payloads that are written together share a value: a store moves one large value much
// faster than many small ones. A pack is a count byte, a 32-bit length for each slot, and then the
// payloads one after another.

import { corrupt } from '../../encoding/versioned.js';

/** The number of a payload's own key, or of its pack with its slot and the pack's count of slots. */
export type PayloadRef = number | [number: number, slot: number, slots: number];

/** Reading one payload fetches its whole pack, so packs stay this small. */
export const PACK_BYTES = 128 * 1024;
export const PACK_SLOTS = 255;

const REMOVED = 0xffffffff;

export const numberOf = (ref: PayloadRef) => (typeof ref === 'number' ? ref : ref[0]);

/** `undefined` stands for a payload that has been removed. */
export function joinPack(payloads: (Buffer | undefined)[]): Buffer {
  let at = 1 + 4 * payloads.length;
  const bytes = Buffer.allocUnsafe(payloads.reduce((sum, each) => sum + (each?.length ?? 0), at));
  bytes[0] = payloads.length;
  for (const [slot, payload] of payloads.entries()) {
    bytes.writeUInt32BE(payload?.length ?? REMOVED, 1 + 4 * slot);
    if (payload) bytes.set(payload, at);
    at += payload?.length ?? 0;
  }
  return bytes;
}

/** The payloads, as parts of `bytes` that do not overlap. */
export function splitPack(bytes: Buffer): (Buffer | undefined)[] {
  const slots = bytes[0] ?? 0;
  const payloads: (Buffer | undefined)[] = [];
  let at = 1 + 4 * slots;
  for (let slot = 0; slot < slots && at <= bytes.length; slot++) {
    const length = bytes.readUInt32BE(1 + 4 * slot);
    payloads.push(length === REMOVED ? undefined : bytes.subarray(at, at + length));
    if (length !== REMOVED) at += length;
  }
  if (at !== bytes.length) throw corrupt('A pack of payloads');
  return payloads;
}

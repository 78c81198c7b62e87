// A packet's usual flags as one small integer: two bits each, for absent, false and true.

import { isObject } from '../../arguments.js';
import type { PacketFlags } from '../types.js';

const FLAGS = ['KEY', 'CORRUPT', 'DISCARD', 'TRUSTED', 'DISPOSABLE'];
const GIVEN = 1;
const SET = 2;

/** `null` for flags that this form cannot hold exactly. */
export function packFlags(flags: unknown): number | null {
  if (!isObject(flags)) return null;
  let bits = 0;
  for (const name in flags) {
    const place = FLAGS.indexOf(name);
    if (place < 0 || typeof flags[name] !== 'boolean') return null;
    bits |= (flags[name] ? GIVEN | SET : GIVEN) << (2 * place);
  }
  return bits;
}

export function unpackFlags(bits: number): PacketFlags {
  const flags: PacketFlags = {};
  FLAGS.forEach((name, place) => {
    const pair = bits >> (2 * place);
    if (pair & GIVEN) flags[name] = Boolean(pair & SET);
  });
  return flags;
}

/** Whether flags mark a keyframe, be they packed, an object or FFmpeg's bit mask. */
export function hasKeyFlag(packed: number | null, other: unknown): boolean {
  if (packed !== null) return Boolean(packed & SET);
  return Boolean(isObject(other) ? other.KEY : typeof other === 'number' && other & 1);
}

// A packet's usual flags as one small integer: two bits each, for absent, false and true.

import { isObject } from '../../arguments.js';
import type { PacketFlags } from '../types.js';

const FLAGS = ['KEY', 'CORRUPT', 'DISCARD', 'TRUSTED', 'DISPOSABLE'];
const GIVEN = 1;
const SET = 2;
const ALL = 4 ** FLAGS.length - 1;

/** By their bits. Copying an object is faster than making it. */
const UNPACKED: PacketFlags[] = [];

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

function flagsOf(bits: number): PacketFlags {
  const given = FLAGS.map((name, place) => [name, bits >> (2 * place)] as const).filter(
    ([, pair]) => pair & GIVEN,
  );
  UNPACKED[bits] = Object.fromEntries(given.map(([name, pair]) => [name, Boolean(pair & SET)]));
  return UNPACKED[bits];
}

export function unpackFlags(bits: number): PacketFlags {
  return { ...(UNPACKED[bits & ALL] ?? flagsOf(bits & ALL)) };
}

/** Whether flags mark a keyframe, be they packed, an object or FFmpeg's bit mask. */
export function hasKeyFlag(packed: number | null, other: unknown): boolean {
  if (packed !== null) return Boolean(packed & SET);
  return Boolean(isObject(other) ? other.KEY : typeof other === 'number' && other & 1);
}

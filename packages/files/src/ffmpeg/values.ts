// Small values, between FFmpeg's numbers and the store's names. A name outlasts a version of FFmpeg.

import type { Timestamp } from '@beamstore/core';
import { invalid } from '@beamstore/core/adapter';
import { av, constants } from './binding.js';
import type { AvRational } from './shapes.js';

const NO_TIMESTAMP = -(2n ** 63n);

/** A number where that is exact, and otherwise the `bigint`. */
export function fromTimestamp(ticks: bigint): Timestamp | undefined {
  if (ticks === NO_TIMESTAMP) return undefined;
  return Number.isSafeInteger(Number(ticks)) ? Number(ticks) : ticks;
}

export function toTimestamp(ticks: unknown, none = NO_TIMESTAMP): bigint {
  if (ticks === undefined || ticks === null) return none;
  if (typeof ticks === 'bigint' || Number.isSafeInteger(ticks)) return BigInt(ticks as Timestamp);
  throw invalid('A timestamp', 'a safe integer or a bigint', ticks);
}

export function fromRational({ num, den }: AvRational): [num: number, den: number] | undefined {
  return num > 0 && den > 0 ? [num, den] : undefined;
}

export function toRational(ratio: unknown): AvRational {
  const { num = 0, den = 1 } = Array.isArray(ratio)
    ? { num: ratio[0], den: ratio[1] }
    : Object(ratio);
  return new (av().Rational)(num, den);
}

export function toNumber(value: unknown, none = 0): number {
  return typeof value === 'number' ? value : none;
}

/** The flags that are set, by their names after a prefix such as `AV_PKT_FLAG_`. */
export function fromFlags(prefix: string, bits: number): Record<string, boolean> {
  const set = [...constants(prefix)].filter(([, bit]) => bits & bit);
  return Object.fromEntries(set.map(([name]) => [name, true]));
}

export function toFlags(prefix: string, flags: unknown): number {
  if (typeof flags === 'number') return flags;
  const set = [...constants(prefix)].filter(([name]) => Object(flags)[name]);
  return set.reduce((bits, [, bit]) => bits | bit, 0);
}

/** Copies of all the side data that `get` has, by the names of their types. */
export function fromSideData(prefix: string, get: (type: number) => Buffer | null | undefined) {
  const found = [...constants(prefix)].flatMap(([name, type]) => {
    const bytes = get(type);
    return bytes ? [[name, Buffer.from(bytes)] as const] : [];
  });
  return found.length > 0 ? Object.fromEntries(found) : undefined;
}

/** Gives `add` each entry of a type that this FFmpeg has. */
export function toSideData(
  prefix: string,
  sideData: unknown,
  add: (type: number, bytes: Buffer) => unknown,
): void {
  for (const [name, bytes] of Object.entries(Object(sideData))) {
    const type = constants(prefix).get(name);
    if (type !== undefined && bytes instanceof Uint8Array) add(type, Buffer.from(bytes));
  }
}

/** An object without its fields that are `undefined`. */
export function stated<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

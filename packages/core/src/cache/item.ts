import { randomBytes } from 'node:crypto';
import type { Lifetime } from './lifetime.js';

/** A value that nobody can change. */
export interface FrozenValue {
  /** Makes the value, anew each time. */
  thaw(): unknown;
  /** Its serialized length. Zero only for `undefined`, which a negative entry holds. */
  readonly size: number;
}

/** An entry that is ready to serve, whichever tier it came from. */
export interface CacheItem {
  /** Tells one write of a key from another. */
  readonly id: string;
  readonly value: FrozenValue;
  /** The full names of its tags. */
  readonly tags: readonly string[];
  lifetime: Lifetime;
}

const PROCESS = randomBytes(9).toString('base64url');
let count = 0;

/** Text that no process has made before. */
export function uniqueId(): string {
  return PROCESS + (count++).toString(36);
}

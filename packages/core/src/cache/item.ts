import { randomBytes } from 'node:crypto';
import type { Life } from './life.js';

/** A value that nobody can change. */
export interface Frozen {
  /** Makes the value, anew each time. */
  thaw(): unknown;
  /** Its serialized length. Zero only for `undefined`, which a negative entry holds. */
  readonly size: number;
}

/** An entry that is ready to serve, whichever tier it came from. */
export interface Item {
  /** Tells one write of a key from another. */
  readonly id: string;
  readonly value: Frozen;
  /** The full names of its tags. */
  readonly tags: readonly string[];
  life: Life;
}

const PROCESS = randomBytes(9).toString('base64url');
let count = 0;

/** Text that no process has made before. */
export function uniqueId(): string {
  return PROCESS + (count++).toString(36);
}

// Turns checked requests back into what a driver's public calls take.

import type { Span, WriteRequest } from '../base/requests.js';
import type { Write } from '../contract/commit.js';
import type { Bounds } from '../contract/driver.js';
import { LIMITS } from '../contract/limits.js';

/** A span's end is one byte too long when it stands for "just after" a field of the greatest size. */
const isAfter = (end: Buffer | undefined): end is Buffer => (end?.length ?? 0) > LIMITS.fieldBytes;

export function toBounds({ start, end }: Span): Bounds {
  return {
    ...(isAfter(start) ? { gt: start.subarray(0, -1) } : { gte: start }),
    ...(isAfter(end) ? { lte: end.subarray(0, -1) } : { lt: end }),
  };
}

export function toWrite(write: WriteRequest): Write {
  if (write.type === 'queue') return { ...write.change, key: write.key };
  if (write.type !== 'remove') return write;
  return { type: 'removeRange', key: write.key, bounds: toBounds(write.span) };
}

import { checkCount } from '../arguments.js';

/** The most elements in one commit or one read of payloads, so that none holds a server up. */
export const BATCH_ELEMENTS = 256;

/** The bytes in one batch. Two are held at a time: one in flight, and one in hand. */
export function batchBytes(bufferBytes: number = 8 * 1024 * 1024): number {
  return checkCount(bufferBytes, 'bufferBytes') / 2;
}

/** Cuts a list into batches. An element larger than `maxBytes` is a batch of its own. */
export function* inBatches<T>(
  list: T[],
  sizeOf: (item: T) => number,
  maxBytes: number,
  maxLength = BATCH_ELEMENTS,
): Generator<T[]> {
  let batch: T[] = [];
  let bytes = 0;
  for (const item of list) {
    const size = sizeOf(item);
    if (batch.length === maxLength || (batch.length > 0 && bytes + size > maxBytes)) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(item);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}

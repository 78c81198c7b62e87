import { isObject } from '../../arguments.js';
import type { FollowOptions } from '../options.js';
import { keyframeFor } from '../read/decode-order.js';
import { EVERYTHING, locate } from '../read/points.js';
import type { IndexHeader } from '../stream-index/header.js';
import type { StreamIndex } from '../stream-index/stream-index.js';

/** Where a follower starts: an arrival number, and the lowest field that it wants. */
export interface FollowStart {
  arrival: number;
  lowest: Buffer;
}

/**
 * `header` must have been read first, so that what the index lacks arrives after it. `undefined`
 * when the start cannot be told until more has been written.
 */
export async function findStart(
  index: StreamIndex,
  header: IndexHeader,
  { from = 'first', decodable }: FollowOptions,
): Promise<FollowStart | undefined> {
  const { gte } = await locate(index, from);
  const first = await index.first({ gte });
  if (!first && isObject(from) && (decodable || gte.equals(EVERYTHING.lt))) return undefined;
  const keyframe = first && decodable ? await keyframeFor(index, first) : undefined;
  if (from === 'first' && !keyframe) return { arrival: 0, lowest: EVERYTHING.gte };

  let arrival = header.arrivals;
  for await (const page of index.pages({ gte: keyframe?.field ?? gte })) {
    for (const entry of page) arrival = Math.min(arrival, entry.arrival);
  }
  // B-pictures that arrive after the latest picture are shown before it, and are wanted.
  return { arrival, lowest: keyframe?.field ?? (from === 'latest' ? EVERYTHING.gte : gte) };
}

import { isObject } from '../../arguments.js';
import type { Head } from '../lane/head.js';
import type { Lane } from '../lane/lane.js';
import type { FollowOptions } from '../options.js';
import { keyframeFor } from '../read/decode-order.js';
import { EVERYTHING, locate } from '../read/points.js';

/** Where a follower starts: an arrival number, and the lowest field that it wants. */
export interface Start {
  arrival: number;
  lowest: Buffer;
}

/**
 * `head` must have been read first, so that what the index lacks arrives after it. `undefined`
 * when the start cannot be told until more has been written.
 */
export async function findStart(
  lane: Lane,
  head: Head,
  { from = 'first', decodable }: FollowOptions,
): Promise<Start | undefined> {
  const { gte } = await locate(lane, from);
  const first = await lane.first({ gte });
  if (!first && isObject(from) && (decodable || gte.equals(EVERYTHING.lt))) return undefined;
  const keyframe = first && decodable ? await keyframeFor(lane, first) : undefined;
  if (from === 'first' && !keyframe) return { arrival: 0, lowest: EVERYTHING.gte };

  let arrival = head.arrivals;
  for await (const page of lane.pages({ gte: keyframe?.field ?? gte })) {
    for (const entry of page) arrival = Math.min(arrival, entry.arrival);
  }
  // B-pictures that arrive after the latest picture are shown before it, and are wanted.
  return { arrival, lowest: keyframe?.field ?? (from === 'latest' ? EVERYTHING.gte : gte) };
}

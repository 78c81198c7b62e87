import { isObject } from '../../arguments.js';
import type { FollowOptions } from '../options.js';
import { keyframeFor } from '../read/decode-order.js';
import { EVERYTHING, locate } from '../read/points.js';
import type { IndexHeader } from '../stream-index/header.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { type Checkpoint, checkpointAt } from './rollback-check.js';

/** Where a follower starts: an arrival number, and the lowest field that it wants. */
export interface FollowStart {
  arrival: number;
  lowest: Buffer;
  /** The arrival before that. */
  last?: Checkpoint | undefined;
}

/** Sealing moves entries out of the records, and replacing one moves it back. So look on both sides of the walk. */
async function lowestArrivalFrom(index: StreamIndex, gte: Buffer): Promise<number> {
  const ofSealed = () =>
    index.view(async ({ directory, confirm }) =>
      confirm(Promise.resolve((await directory?.lowestArrivalFrom(gte)) ?? Infinity)),
    );
  let lowest = await ofSealed();
  for await (const page of index.pages({ gte }, { unsealed: true }))
    for (const { arrival } of page) lowest = Math.min(lowest, arrival);
  return Math.min(lowest, await ofSealed());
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

  const arrival = Math.min(header.arrivals, await lowestArrivalFrom(index, keyframe?.field ?? gte));
  const last = await checkpointAt(index, header, arrival - 1);
  // B-pictures that arrive after the latest picture are shown before it, and are wanted.
  return { arrival, last, lowest: keyframe?.field ?? (from === 'latest' ? EVERYTHING.gte : gte) };
}

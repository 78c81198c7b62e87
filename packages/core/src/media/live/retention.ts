import { decodeInteger, encodeInteger } from '../../encoding/ordered-integer.js';
import { BATCH_ELEMENTS } from '../batch-size.js';
import type { Head } from '../lane/head.js';
import type { Lane } from '../lane/lane.js';
import { type Entry, isKeyframe } from '../lane/record.js';
import { keyframeFor } from '../read/decode-order.js';
import { EVERYTHING, secondsToTicks } from '../read/points.js';
import type { Edit, EditedLane } from '../write/edit.js';
import { removeSlice } from '../write/remove-range.js';

/** A window moves by at least a tenth of itself or a second, not for every packet of audio. */
const stepOf = (keep: number) => Math.min(keep / 10, 1000);

function ticks(lane: Lane, ms: number): bigint {
  const { floor, fraction } = secondsToTicks(lane, ms / 1000);
  return fraction > 0 ? floor + 1n : floor;
}

/** Whether a lane that was just written should be trimmed to `keep` ms. It reads nothing. */
export function isTrimDue({ lane, head, gotKeyframe }: EditedLane, keep: number): boolean {
  const cutOff = (head.maxTime ?? 0n) - ticks(lane, keep);
  return head.trimAt === null ? gotKeyframe || !head.hasKeyframes : cutOff >= head.trimAt;
}

async function nextStart(lane: Lane, head: Head, from: bigint): Promise<bigint | null> {
  if (!head.hasKeyframes) return from;
  for await (const page of lane.pages({ gte: encodeInteger(from) })) {
    const keyframe = page.find(isKeyframe);
    if (keyframe) return decodeInteger(keyframe.field);
  }
  return null;
}

/**
 * Removes a batch of what lies before the window: the shortest one that starts on a keyframe and
 * covers `keep` ms up to the latest element. The result says whether there is more to remove.
 */
export async function trimSlice(
  edit: Edit,
  { stream, type }: Lane,
  keep: number,
): Promise<() => boolean> {
  const edited = edit.lane(stream, type);
  const { lane, head } = edited;
  const latest = await lane.first({ reverse: true });
  if (!latest) return () => false;
  const cutOff = decodeInteger(latest.field) - ticks(lane, keep);
  const atCutOff = await lane.first({ lt: encodeInteger(cutOff + 1n), reverse: true });
  const start: Entry | undefined =
    atCutOff && head.hasKeyframes ? await keyframeFor(lane, atCutOff) : atCutOff;
  const startTime = start && decodeInteger(start.field);

  if (startTime !== undefined) {
    const removed = await removeSlice(edit, edited, {
      ...EVERYTHING,
      lt: encodeInteger(startTime),
    });
    for (const { arrival } of removed) head.trimmed = Math.max(head.trimmed, arrival + 1);
    if (removed.length === BATCH_ELEMENTS) return () => true;
  }
  const step = startTime === undefined ? cutOff + 1n : startTime + ticks(lane, stepOf(keep));
  head.trimAt = await nextStart(lane, head, step);
  return () => false;
}

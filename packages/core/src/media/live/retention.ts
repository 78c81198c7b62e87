import { decodeInteger, encodeInteger } from '../../encoding/ordered-integer.js';
import { BATCH_ELEMENTS } from '../batch-size.js';
import { keyframeFor } from '../read/decode-order.js';
import { EVERYTHING, type FieldRange, secondsToTicks } from '../read/points.js';
import type { IndexHeader } from '../stream-index/header.js';
import { type IndexEntry, isKeyframe } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { changeIndex, type WriteTarget } from '../write/edit.js';
import type { EditedIndex } from '../write/edited-index.js';
import { removeSlice } from '../write/remove-range.js';

/** A window moves by at least a tenth of itself or a second, not for every packet of audio. */
const stepOf = (keep: number) => Math.min(keep / 10, 1000);

function ticks(index: StreamIndex, ms: number): bigint {
  const { floor, fraction } = secondsToTicks(index, ms / 1000);
  return fraction > 0 ? floor + 1n : floor;
}

/** Whether an index that was just written should be trimmed to `keep` ms. It reads nothing. */
export function isTrimDue({ index, header, gotKeyframe }: EditedIndex, keep: number): boolean {
  const cutOff = (header.maxTime ?? 0n) - ticks(index, keep);
  return header.trimAt === null ? gotKeyframe || !header.hasKeyframes : cutOff >= header.trimAt;
}

async function nextStart(
  index: StreamIndex,
  header: IndexHeader,
  from: bigint,
): Promise<bigint | null> {
  if (!header.hasKeyframes) return from;
  for await (const page of index.pages({ gte: encodeInteger(from) })) {
    const keyframe = page.find(isKeyframe);
    if (keyframe) return decodeInteger(keyframe.field);
  }
  return null;
}

/** Removes a batch of what lies before a field, so that its readers learn of it. Gives the count. */
async function removeBefore(edited: EditedIndex, lt: Buffer): Promise<number> {
  const { header } = edited;
  const removed = await removeSlice(edited, { ...EVERYTHING, lt }, 'retention');
  for (const { arrival } of removed) header.trimmed = Math.max(header.trimmed, arrival + 1);
  return removed.length;
}

/** Removes all that is not needed to decode `kept`, and says how many elements went. */
export async function trimTo(target: WriteTarget, index: StreamIndex, kept: FieldRange) {
  const first = await index.first(kept);
  const { hasKeyframes } = await index.header();
  const start = first && hasKeyframes ? ((await keyframeFor(index, first)) ?? first) : first;
  const lt = start ? encodeInteger(decodeInteger(start.field)) : kept.gte;
  let removed = 0;
  while (await index.first({ ...EVERYTHING, lt }))
    removed += await changeIndex(target, index, (edited) => removeBefore(edited, lt));
  return removed;
}

/**
 * Removes a batch of what lies before the window: the shortest one that starts on a keyframe and
 * covers `keep` ms up to the latest element. The result says whether there is more to remove.
 */
export async function trimSlice(edited: EditedIndex, keep: number): Promise<boolean> {
  const { index, header } = edited;
  const latest = await index.first({ reverse: true });
  if (!latest) return false;
  const cutOff = decodeInteger(latest.field) - ticks(index, keep);
  const atCutOff = await index.first({ lt: encodeInteger(cutOff + 1n), reverse: true });
  const start: IndexEntry | undefined =
    atCutOff && header.hasKeyframes ? await keyframeFor(index, atCutOff) : atCutOff;
  const startTime = start && decodeInteger(start.field);

  if (startTime !== undefined) {
    const removed = await removeBefore(edited, encodeInteger(startTime));
    if (removed >= BATCH_ELEMENTS) return true;
  }
  const step = startTime === undefined ? cutOff + 1n : startTime + ticks(index, stepOf(keep));
  header.trimAt = await nextStart(index, header, step);
  return false;
}

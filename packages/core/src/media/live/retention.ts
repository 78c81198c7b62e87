import { decodeInteger, encodeInteger } from '../../encoding/ordered-integer.js';
import { BATCH_ELEMENTS } from '../batch-size.js';
import { keyframeFor } from '../read/decode-order.js';
import { EVERYTHING, secondsToTicks } from '../read/points.js';
import type { IndexHeader } from '../stream-index/header.js';
import { type IndexEntry, isKeyframe } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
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
    const removed = await removeSlice(
      edited,
      { ...EVERYTHING, lt: encodeInteger(startTime) },
      'retention',
    );
    for (const { arrival } of removed) header.trimmed = Math.max(header.trimmed, arrival + 1);
    if (removed.length >= BATCH_ELEMENTS) return true;
  }
  const step = startTime === undefined ? cutOff + 1n : startTime + ticks(index, stepOf(keep));
  header.trimAt = await nextStart(index, header, step);
  return false;
}

import type { MediaStore } from '@beamstore/core';
import { invalid } from '@beamstore/core/adapter';
import { TICKS_PER_SECOND as SECOND } from '../live/timeline.js';
import { currentInstant } from './packet-queue.js';
import { type RecordingItem, recordingFormat } from './recording-item.js';

/** The newest media stays whatever the limits, so that a group of pictures is not cut as it is written. */
const ALWAYS_KEPT = 2 * SECOND;

const SIZE = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(i?)b?|b)?$/i;

/** Bytes, from a number or a text such as `500GB` or `1.5 TiB`. */
export function toBytes(size: number | string): number {
  const [, amount, unit = ' ', binary] = SIZE.exec(String(size).trim()) ?? [];
  const bytes = Number(amount) * (binary ? 1024 : 1000) ** ' kmgt'.indexOf(unit.toLowerCase());
  if (bytes >= 1e6) return bytes;
  throw invalid('The most to store', `a size of 1MB or more, such as '500GB' or '2TiB'`, size);
}

/** Removes what is older than `keep` ms by our clock. */
export function trimByAge(item: RecordingItem, keep: number): Promise<void> {
  return item.trim(currentInstant().day - Math.max((keep / 1000) * SECOND, ALWAYS_KEPT));
}

/** The space that an item takes. An object counts until the last of its packets has gone. */
async function sizeOf(media: MediaStore, { name }: RecordingItem): Promise<number> {
  if (!(await media.has(name))) return 0;
  const { driver, archive } = await media.usage(name);
  return driver.bytes + archive.objectBytes;
}

/** A time before which no stream has more than `share` of its packets, and one has something. */
async function cutOff(media: MediaStore, items: readonly RecordingItem[], share: number) {
  let time = Infinity;
  for (const item of items) {
    for (const { index } of (await recordingFormat(media, item.name))?.streams ?? []) {
      const position = Math.floor((await media.count(item.name, index)) * share);
      time = Math.min(time, (await item.timeAt(index, { position })) ?? time);
    }
  }
  return time;
}

/** Removes the oldest media of all the items, until together they take no more than `maxSize`. */
export async function trimBySize(
  media: MediaStore,
  items: readonly RecordingItem[],
  maxSize: number,
  signal: AbortSignal,
): Promise<void> {
  for (let before = -Infinity; !signal.aborted; ) {
    let size = 0;
    for (const item of items) size += await sizeOf(media, item);
    if (size <= maxSize) return;
    // Half of the excess at a time, since bit rates vary and what is removed cannot be put back.
    before = Math.max(await cutOff(media, items, (1 - maxSize / size) / 2), before) + SECOND;
    let newest = -Infinity;
    for (const item of items) newest = Math.max(newest, await item.recordedUntil());
    if (before > newest - ALWAYS_KEPT) return;
    await Promise.all(items.map((item) => item.trim(before)));
  }
}

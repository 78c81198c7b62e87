// The index is in presentation order. Decode order is recovered a group of pictures at a time:
// whatever is decoded before a keyframe is also shown before it, so once a keyframe has been
// read from the index, so has every packet that is decoded before it.

import { type IndexEntry, isKeyframe } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { contiguousPages } from './fell-behind.js';
import type { FieldRange } from './points.js';

/** Without keyframes, a packet can be moved by half this many places. */
const WINDOW = 2048;

const byArrival = (a: IndexEntry, b: IndexEntry) => a.arrival - b.arrival;

function byDts(a: IndexEntry, b: IndexEntry): number {
  const one = a.dts ?? 0;
  const other = b.dts ?? 0;
  return one < other ? -1 : one > other ? 1 : byArrival(a, b);
}

function isInOrder(a: IndexEntry | undefined, b: IndexEntry): boolean {
  return a !== undefined && (a.dts === null || b.dts === null ? byArrival : byDts)(a, b) < 0;
}

/** Takes entries in presentation order, and gives them back in decode order. */
class Reorderer {
  #held: IndexEntry[] = [];
  #keyframe: IndexEntry | undefined;

  /** Appends to `ready` the entries that no later one can precede. */
  add(entry: IndexEntry, ready: IndexEntry[]): void {
    this.#held.push(entry);
    if (!isKeyframe(entry)) {
      if (this.#held.length >= WINDOW) ready.push(...this.rest().splice(0, WINDOW / 2));
      return;
    }
    const previous = this.#keyframe;
    // As in sound, where every packet is a keyframe.
    if (this.#held.length === 2 && this.#held[0] === previous && isInOrder(previous, entry)) {
      ready.push(this.#held.shift() as IndexEntry);
      this.#keyframe = entry;
      return;
    }
    this.#keyframe = entry;
    const compare = this.#comparator();
    if (previous && compare(previous, entry) > 0) {
      // This group was written before the last one, so arrival says nothing between the two.
      const leading = (held: IndexEntry) =>
        compare(held, entry) >= 0 && compare(held, previous) < 0;
      const all = this.rest();
      ready.push(...all.filter((held) => !leading(held)));
      this.#held = all.filter(leading);
    } else {
      const all = this.rest();
      ready.push(...all.splice(0, all.indexOf(entry)));
    }
  }

  /** The entries that are held, in decode order. */
  rest(): IndexEntry[] {
    return this.#held.sort(this.#comparator());
  }

  #comparator() {
    const timed = this.#keyframe?.dts !== null && this.#held.every(({ dts }) => dts !== null);
    return timed ? byDts : byArrival;
  }
}

/** The entries of an extent, in decode order. */
export async function* inDecodeOrder(
  index: StreamIndex,
  extent: FieldRange,
): AsyncGenerator<IndexEntry[], void, undefined> {
  const reorderer = new Reorderer();
  for await (const page of contiguousPages(index, extent)) {
    const ready: IndexEntry[] = [];
    for (const entry of page) reorderer.add(entry, ready);
    yield ready;
  }
  yield reorderer.rest();
}

/** The last keyframe that is shown no later than `entry`. */
export async function keyframeFor(
  index: StreamIndex,
  entry: IndexEntry,
): Promise<IndexEntry | undefined> {
  if (isKeyframe(entry)) return entry;
  // Leading pictures of an open GOP are shown before their keyframe, so they find the one before.
  for await (const page of index.pages({ lt: entry.field }, { reverse: true })) {
    const keyframe = page.find(isKeyframe);
    if (keyframe) return keyframe;
  }
  return undefined;
}

/** What a decoder needs to show an extent: from its keyframe to the last of it to be decoded. */
export async function* decodableEntries(
  index: StreamIndex,
  extent: FieldRange,
): AsyncGenerator<IndexEntry[], void, undefined> {
  const first = await index.first(extent);
  if (!first) return;
  const start = (await keyframeFor(index, first)) ?? first;
  const isWanted = ({ field }: IndexEntry) => field.compare(extent.lt) < 0;
  const reorderer = new Reorderer();
  const tail: IndexEntry[] = [];
  let beyond = 0;
  let complete = false;

  for await (const page of contiguousPages(index, { gte: start.field })) {
    const ready: IndexEntry[] = [];
    for (const entry of page) {
      const wanted = isWanted(entry);
      reorderer.add(entry, wanted ? ready : tail);
      complete = !wanted && (isKeyframe(entry) || ++beyond >= WINDOW / 2);
      if (complete) break;
    }
    yield ready;
    if (complete) break;
  }
  tail.push(...reorderer.rest());
  yield tail.slice(0, tail.findLastIndex(isWanted) + 1);
}

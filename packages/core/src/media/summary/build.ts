// Writers make the summaries of what has settled, a slice at a time, within their own commits.

import type { Write } from '../../contract/commit.js';
import { decodeInteger } from '../../encoding/ordered-integer.js';
import type { PayloadState } from '../read/payloads.js';
import type { SummaryProgress } from '../stream-index/header.js';
import { numberOf } from '../stream-index/packs.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { changeIndex, type WriteTarget } from '../write/edit.js';
import type { EditedIndex } from '../write/edited-index.js';
import { type Block, encodeBlock } from './block.js';
import { CELLS, cellMilliseconds, FARTHEST_CELL, LEVELS, TimeGrid } from './grid.js';
import { Summary, timeOf } from './summary.js';
import { SummaryReader } from './summary-reader.js';

/** A slice ends with the block that takes it past this many elements. One is due as often. */
const SLICE_ELEMENTS = 2048;

/** Pictures arrive out of order, so the newest seconds are left alone. */
const UNSETTLED_STEPS = 2;

/** Payload numbers this close share a range. Deleting a key that does not exist does no harm. */
const NEAR_NUMBERS = 8;
const MAX_RANGES = 20_000;

const FARTHEST_BLOCK = FARTHEST_CELL / CELLS;

const timeBaseOf = ({ item, stream }: StreamIndex) => item.streams[stream]?.timeBase;

export function isSummaryDue({ index, header }: EditedIndex): boolean {
  const unsummarized = header.arrivals - (header.summaries?.arrivals ?? 0);
  return unsummarized >= SLICE_ELEMENTS && Boolean(timeBaseOf(index));
}

function rangesOf(numbers: Set<number>): Block['payloads'] {
  const ranges: Block['payloads'] = [];
  for (const number of Float64Array.from(numbers).sort()) {
    const last = ranges.at(-1);
    if (last && number - last[1] <= NEAR_NUMBERS) last[1] = number;
    else ranges.push([number, number]);
  }
  return ranges;
}

class SliceBuilder {
  /** How many elements it has read. */
  read = 0;
  readonly #index: StreamIndex;
  readonly #grid: TimeGrid;
  readonly #reader: SummaryReader;

  constructor({ index, header }: EditedIndex, grid: TimeGrid) {
    this.#index = index;
    this.#grid = grid;
    this.#reader = new SummaryReader(index, grid, { asks: header.hasTtl, distrusts: false });
  }

  /** Blocks of the lowest level from `start`, under one parent, and where the next one is. */
  async lowest(start: number, limit: number): Promise<{ blocks: Block[]; next: number }> {
    const parentEnd = (Math.floor(start / CELLS) + 1) * CELLS;
    const blocks: Block[] = [];
    let open: { number: number; end: bigint; summary: Summary; numbers: Set<number> } | undefined;
    const close = () => {
      const block = open?.summary.toBlock(0, open.number, rangesOf(open.numbers));
      if (block) blocks.push(block);
    };
    for await (const entries of this.#index.pages(this.#grid.fieldsOf(0, start, limit))) {
      const states = await this.#reader.statesOf(entries);
      for (const [nth, entry] of entries.entries()) {
        const time = timeOf(entry);
        if (!open || time >= open.end) {
          close();
          const number = this.#grid.blockOf(0, BigInt(time));
          if (number >= parentEnd || this.read >= SLICE_ELEMENTS) return { blocks, next: number };
          const end = this.#grid.startOf(number + 1, cellMilliseconds(1));
          const summary = new Summary(this.#grid, cellMilliseconds(0));
          open = { number, end, summary, numbers: new Set() };
        }
        this.read++;
        open.summary.addEntry(entry, states[nth] as PayloadState);
        if (entry.object !== undefined) continue;
        for (const ref of entry.payloads) if (ref !== null) open.numbers.add(numberOf(ref));
      }
    }
    close();
    return { blocks, next: limit };
  }

  /** The blocks above those from `start` to `next`, as far as they end by `complete`. */
  async parents(built: Block[], start: number, next: number, complete: number): Promise<Block[]> {
    const parents: Block[] = [];
    let [parts, from, to] = [built, start, next];
    for (let level = 1; level < LEVELS; level++) {
      const number = Math.floor(start / CELLS ** level);
      const [first, end] = [number * CELLS ** level, (number + 1) * CELLS ** level];
      if (end > complete) break;
      const summary = new Summary(this.#grid, cellMilliseconds(level));
      await this.#reader.addTo(summary, this.#grid.fieldsOf(0, first, from), level - 1);
      for (const part of parts) summary.addBlock(part);
      await this.#reader.addTo(summary, this.#grid.fieldsOf(0, to, end), level - 1);
      const parent = summary.toBlock(level, number);
      [parts, from, to] = [parent ? [parent] : [], first, end];
      parents.push(...parts);
    }
    return parents;
  }
}

/** Starts afresh. Summaries for another time base, or that a header has forgotten, are void. */
async function restart(
  writes: Write[],
  { index, header }: EditedIndex,
  timeBase: SummaryProgress['timeBase'],
): Promise<boolean> {
  const first = await index.first({});
  const block = first ? new TimeGrid(timeBase).blockOf(0, decodeInteger(first.field)) : 0;
  const end = Math.max(-FARTHEST_BLOCK, Math.min(block, FARTHEST_BLOCK));
  writes.push({ type: 'removeRange', key: index.keys.summaries, bounds: {} });
  header.summaries = { timeBase, end, changed: null, arrivals: 0 };
  return true;
}

/**
 * Makes some of the summaries that an index lacks, from what it held before this edit. Says whether
 * there were any to make.
 */
export async function summarizeSlice(
  { writes }: { writes: Write[] },
  edited: EditedIndex,
): Promise<boolean> {
  const { index, header } = edited;
  const timeBase = timeBaseOf(index);
  const progress = header.summaries;
  if (!timeBase || header.arrivals < SLICE_ELEMENTS) return false;
  if (!progress || String(progress.timeBase) !== String(timeBase))
    return restart(writes, edited, timeBase);

  const grid = new TimeGrid(timeBase);
  const newest = grid.stepOf(header.lastTime ?? 0n, cellMilliseconds(0));
  const settled = Math.min(Math.floor((newest - UNSETTLED_STEPS) / CELLS), FARTHEST_BLOCK);
  const { changed } = progress;
  const isForward = progress.end < settled;
  if (!isForward && !changed) {
    progress.arrivals = header.arrivals;
    return false;
  }

  const [start, limit] =
    changed && !isForward ? [changed[0], changed[1] + 1] : [progress.end, settled];
  const builder = new SliceBuilder(edited, grid);
  const { blocks, next } = await builder.lowest(start, limit);
  if (isForward) progress.end = next;
  else progress.changed = next < limit ? [next, limit - 1] : null;
  const complete = next < limit ? next : progress.end;
  for (const block of [...blocks, ...(await builder.parents(blocks, start, next, complete))]) {
    if (block.payloads.length > MAX_RANGES) continue;
    writes.push({ type: 'put', key: index.keys.summaries, ...encodeBlock(grid, block) });
  }
  progress.arrivals = Math.min(progress.arrivals + Math.max(builder.read, 1), header.arrivals);
  return true;
}

/** Makes all the summaries that an index lacks. */
export async function completeSummaries(target: WriteTarget, index: StreamIndex): Promise<void> {
  const { arrivals, summaries } = await index.header();
  if (arrivals < SLICE_ELEMENTS || (summaries?.arrivals === arrivals && !summaries.changed)) return;
  while (await changeIndex(target, index, (edited, edit) => summarizeSlice(edit, edited)));
}

import { decodeInteger } from '../../encoding/ordered-integer.js';
import { throwIfAborted } from '../../errors.js';
import { type PayloadState, payloadStates } from '../read/payloads.js';
import { EVERYTHING, type FieldRange } from '../read/points.js';
import { hasPayloads, type IndexEntry } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { storedBlocks } from './block.js';
import { FARTHEST_CELL, type TimeGrid } from './grid.js';
import type { Summary } from './summary.js';

/** How a reader treats payloads that have a TTL. */
export interface ExpiryHandling {
  /** Ask the driver whether the payloads of the elements that it walks are there. */
  asks: boolean;
  /** Walk a block rather than trust its summary, if one of its payloads may have expired since. */
  distrusts: boolean;
}

const STORED: PayloadState = { stored: true, expires: false };
const ABSENT: PayloadState = { stored: false, expires: false };

/** Adds up part of an index from its stored summaries, and from its elements where it has none. */
export class SummaryReader {
  readonly #index: StreamIndex;
  readonly #grid: TimeGrid;
  readonly #expiry: ExpiryHandling;
  readonly #signal: AbortSignal | undefined;

  constructor(index: StreamIndex, grid: TimeGrid, expiry: ExpiryHandling, signal?: AbortSignal) {
    this.#index = index;
    this.#grid = grid;
    this.#expiry = expiry;
    this.#signal = signal;
  }

  /** Uses the summaries of `level` and those below. At the level −1 it walks the elements. */
  async addTo(summary: Summary, range: FieldRange, level: number): Promise<void> {
    throwIfAborted(this.#signal);
    if (range.gte.compare(range.lt) >= 0) return;
    if (level < 0) return this.#walk(summary, range);
    const numbers = [this.#blockAt(level, range.gte), this.#blockAt(level, range.lt)] as const;
    let next = range.gte;
    for await (const blocks of storedBlocks(this.#index, this.#grid, level, [...numbers])) {
      for (const block of blocks) {
        const { gte, lt } = this.#grid.fieldsOf(level, block.number);
        const order = gte.compare(next);
        if (order < 0 || lt.compare(range.lt) > 0) continue;
        if (block.mayExpire && this.#expiry.distrusts) continue;
        if (order > 0) await this.addTo(summary, { gte: next, lt: gte }, level - 1);
        summary.addBlock(block);
        next = lt;
      }
    }
    await this.addTo(summary, { gte: next, lt: range.lt }, level - 1);
  }

  async statesOf(entries: IndexEntry[]): Promise<PayloadState[]> {
    if (this.#expiry.asks) return payloadStates(this.#index, entries);
    return entries.map((entry) => (hasPayloads(entry) ? STORED : ABSENT));
  }

  async #walk(summary: Summary, range: FieldRange): Promise<void> {
    for await (const entries of this.#index.pages(range)) {
      throwIfAborted(this.#signal);
      const states = await this.statesOf(entries);
      for (const [nth, entry] of entries.entries())
        summary.addEntry(entry, states[nth] as PayloadState);
    }
  }

  #blockAt(level: number, field: Buffer): number {
    if (field.equals(EVERYTHING.gte)) return -FARTHEST_CELL;
    if (field.equals(EVERYTHING.lt)) return FARTHEST_CELL;
    return this.#grid.blockOf(level, decodeInteger(field));
  }
}

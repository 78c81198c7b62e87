import { decodeInteger } from '../../encoding/ordered-integer.js';
import { checkLimit } from '../../errors.js';
import type { PayloadState } from '../read/payloads.js';
import { type IndexEntry, isKeyframe, payloadBytes } from '../stream-index/record.js';
import { toTimestamp } from '../timestamps.js';
import type { Timestamp } from '../types.js';
import type { Block, Cell, Timing } from './block.js';
import { cellMilliseconds, type TimeGrid } from './grid.js';

const MAX_GAPS = 1000;

/** Enough for 90 days in steps of 2 s. */
const MAX_CELLS = 4_000_000;

/** A pause is a gap when it is longer than this many seconds, and than two elements. */
const SHORTEST_GAP = 0.1;

export const timeOf = (entry: IndexEntry): Timestamp =>
  entry.pts ?? entry.dts ?? decodeInteger(entry.field);

/** Adds up a stream's elements, and stored summaries of them, which come in the order of time. */
export class Summary {
  readonly cells: Cell[] = [];
  readonly gaps: Block['gaps'] = [];
  readonly #grid: TimeGrid;
  readonly #stepMs: number;
  readonly #head: Timing[] = [];
  #last: Timing | undefined;
  #beforeLast: Timing | undefined;
  /** Whether what comes before the first element is known. */
  #isPreceded = false;
  #mayExpire = false;
  /** The tick at which the last cell ends, if it has been worked out. */
  #cellEnd: Timestamp | undefined;

  constructor(grid: TimeGrid, stepMs: number) {
    this.#grid = grid;
    this.#stepMs = stepMs;
  }

  /** Tells it of the two elements before its range, or fewer at the stream's start. */
  precede(entries: readonly IndexEntry[]): void {
    for (const entry of entries) this.#follow(this.#timingOf(entry));
    this.#isPreceded = true;
  }

  addEntry(entry: IndexEntry, { stored, expires }: PayloadState): void {
    const time = timeOf(entry);
    let cell = this.cells.at(-1);
    if (!cell || this.#cellEnd === undefined || time >= this.#cellEnd) {
      const step = this.#grid.stepOf(BigInt(time), this.#stepMs);
      cell = this.#cellAt(step, toTimestamp(BigInt(time)));
      this.#cellEnd = toTimestamp(this.#grid.startOf(step + 1, this.#stepMs));
    }
    cell.count++;
    cell.bytes += payloadBytes(entry);
    if (!stored) cell.withoutPayload++;
    if (isKeyframe(entry)) {
      cell.keyframes++;
      cell.firstKeyframe ??= toTimestamp(BigInt(time));
    }
    this.#mayExpire ||= expires;
    this.#follow(this.#timingOf(entry));
  }

  /** The block's cells must each lie within one step. */
  addBlock(block: Block): void {
    const cellsPerStep = this.#stepMs / cellMilliseconds(block.level);
    for (const part of block.cells) {
      const cell = this.#cellAt(Math.floor(part.step / cellsPerStep), part.first);
      cell.count += part.count;
      cell.bytes += part.bytes;
      cell.keyframes += part.keyframes;
      cell.withoutPayload += part.withoutPayload;
      cell.firstKeyframe ??= part.firstKeyframe;
    }
    this.#cellEnd = undefined;
    this.#mayExpire ||= block.mayExpire;
    for (const timing of block.head) this.#follow(timing);
    this.gaps.push(...block.gaps.slice(0, MAX_GAPS - this.gaps.length));
    if (block.tail.length > 1) [this.#beforeLast, this.#last] = block.tail;
  }

  /** What has been added, as a block. `undefined` if that is nothing. */
  toBlock(level: number, number: number, payloads: Block['payloads'] = []): Block | undefined {
    if (!this.#last) return undefined;
    const tail = this.#beforeLast ? [this.#beforeLast, this.#last] : [this.#last];
    const { cells, gaps } = this;
    const [head, mayExpire] = [this.#head, this.#mayExpire];
    return { level, number, cells, gaps, head, tail, mayExpire, payloads };
  }

  #cellAt(step: number, first: Timestamp): Cell {
    const last = this.cells.at(-1);
    if (last?.step === step) return last;
    const cell = {
      step,
      count: 0,
      bytes: 0,
      keyframes: 0,
      withoutPayload: 0,
      first,
      firstKeyframe: null,
    };
    checkLimit('A summary', this.cells.push(cell), MAX_CELLS, 'buckets');
    return cell;
  }

  #timingOf(entry: IndexEntry): Timing {
    const { tick } = this.#grid;
    return [Number(timeOf(entry)) * tick, Number(entry.duration ?? 0) * tick];
  }

  /** An element without a duration is taken to last as long as the one before it did. */
  #follow(next: Timing): void {
    const [before, last] = [this.#beforeLast, this.#last];
    if (last && (before || this.#isPreceded) && this.gaps.length < MAX_GAPS) {
      const length = last[1] || (before && last[0] - before[0]) || Infinity;
      const end = last[0] + length;
      if (next[0] - end > Math.max(SHORTEST_GAP, 2 * length)) this.gaps.push([end, next[0]]);
    }
    if (this.#head.length < 2) this.#head.push(next);
    this.#beforeLast = last;
    this.#last = next;
  }
}

import type { Bounds, IDriver, MapEntry } from '../../contract/driver.js';
import { corrupt, pack, unpack } from '../../encoding/versioned.js';
import type { IndexKeys } from '../stream-index/index-keys.js';
import { toTimestamp } from '../timestamps.js';
import type { Timestamp } from '../types.js';
import { blockField, blockOfField, CELLS, cellMilliseconds, type TimeGrid } from './grid.js';

/** Sums over the elements in one step of time. */
export interface Cell {
  /** The number of the step. */
  step: number;
  count: number;
  bytes: number;
  keyframes: number;
  withoutPayload: number;
  first: Timestamp;
  firstKeyframe: Timestamp | null;
}

/** An element's time and duration, in seconds. */
export type Timing = [time: number, duration: number];

/** The summary of the elements in one block of the grid. */
export interface Block {
  level: number;
  number: number;
  /** Only those that have elements. */
  cells: Cell[];
  /** In seconds. Whether there is one next to its first element depends on the block before. */
  gaps: [from: number, to: number][];
  /** Its first two elements, and its last two. */
  head: Timing[];
  tail: Timing[];
  /** Whether a payload had a TTL, so that `withoutPayload` may have grown. */
  mayExpire: boolean;
  /** At the lowest level, ranges that hold the numbers of all its payloads in the driver. */
  payloads: [first: number, last: number][];
}

type CellSlots = [
  place: number,
  count: number,
  bytes: number,
  keyframes: number,
  withoutPayload: number,
  /** In ticks from the start of the block. */
  first: Timestamp,
  firstKeyframe: Timestamp | null,
];

type BlockSlots = [
  cells: CellSlots[],
  gaps: Block['gaps'],
  head: Timing[],
  tail: Timing[],
  mayExpire: boolean,
  payloads: Block['payloads'],
];

const WHAT = `A stream's summary`;
const PAGE = 512;

const startOf = (grid: TimeGrid, level: number, number: number) =>
  grid.startOf(number, cellMilliseconds(level + 1));

export function encodeBlock(grid: TimeGrid, block: Block): MapEntry {
  const { level, number, gaps, head, tail, mayExpire, payloads } = block;
  const start = startOf(grid, level, number);
  const offsetOf = (time: Timestamp) => toTimestamp(BigInt(time) - start);
  const cells = block.cells.map(
    (cell): CellSlots => [
      cell.step - number * CELLS,
      cell.count,
      cell.bytes,
      cell.keyframes,
      cell.withoutPayload,
      offsetOf(cell.first),
      cell.firstKeyframe === null ? null : offsetOf(cell.firstKeyframe),
    ],
  );
  const value = pack([cells, gaps, head, tail, mayExpire, payloads] satisfies BlockSlots);
  return { field: blockField(level, number), value };
}

export function decodeBlock(grid: TimeGrid, { field, value }: MapEntry): Block {
  const [rows, gaps, head, tail, mayExpire, payloads] = unpack<BlockSlots>(value, WHAT);
  if (![rows, gaps, head, tail, payloads].every(Array.isArray)) throw corrupt(WHAT);
  const [level, number] = [field.readUInt8(0), blockOfField(field)];
  const start = startOf(grid, level, number);
  const near = toTimestamp(start);
  function timeOf(offset: Timestamp): Timestamp {
    const sum = typeof near === 'number' && typeof offset === 'number' ? near + offset : NaN;
    return Number.isSafeInteger(sum) ? sum : toTimestamp(start + BigInt(offset));
  }
  const cells = rows.map((row) => ({
    step: number * CELLS + row[0],
    count: row[1],
    bytes: row[2],
    keyframes: row[3],
    withoutPayload: row[4],
    first: timeOf(row[5]),
    firstKeyframe: row[6] === null ? null : timeOf(row[6]),
  }));
  return { level, number, cells, gaps, head, tail, mayExpire, payloads };
}

/** The stored blocks of a level, from the number `first` to `last`, a page at a time. */
export async function* storedBlocks(
  { driver, keys }: { driver: IDriver; keys: IndexKeys },
  grid: TimeGrid,
  level: number,
  [first, last]: [number, number],
  limit = PAGE,
): AsyncGenerator<Block[]> {
  let bounds: Bounds = { gte: blockField(level, first), lte: blockField(level, last) };
  for (;;) {
    const page = await driver.range(keys.summaries, { ...bounds, limit });
    yield page.map((entry) => decodeBlock(grid, entry));
    if (page.length < limit) return;
    bounds = { ...bounds, gt: page.at(-1)?.field };
  }
}

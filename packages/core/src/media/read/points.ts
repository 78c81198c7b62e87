import { checkCount, checkInteger, checkOptions, isObject } from '../../arguments.js';
import { decodeInteger, encodeInteger } from '../../encoding/ordered-integer.js';
import { BeamstoreError, invalid, show } from '../../errors.js';
import type { Point } from '../options.js';
import type { IndexEntry } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { checkDate, isTimestamp, TIMESTAMP } from '../timestamps.js';

/** The fields from `gte` up to, but without, `lt`. */
export interface FieldRange {
  gte: Buffer;
  lt: Buffer;
}

/** A time that may lie between two ticks: `floor` plus a `fraction` below 1. */
interface Ticks {
  floor: bigint;
  fraction: number;
}

const LOWEST = Buffer.alloc(0);
const HIGHEST = Buffer.of(0xff);
const BEFORE_ALL: FieldRange = { gte: LOWEST, lt: LOWEST };
const AFTER_ALL: FieldRange = { gte: HIGHEST, lt: HIGHEST };
export const EVERYTHING: FieldRange = { gte: LOWEST, lt: HIGHEST };

const FARTHEST_TICKS = 2 ** 64;
const POINT = `{ pts }, { seconds }, { date }, { position }, 'first' or 'latest'`;

export function rangeOf({ field }: IndexEntry): FieldRange {
  return { gte: field, lt: Buffer.concat([field, Buffer.of(0)]) };
}

function rangeAt({ floor, fraction }: Ticks): FieldRange {
  return { gte: encodeInteger(fraction > 0 ? floor + 1n : floor), lt: encodeInteger(floor + 1n) };
}

export function timeBaseOf({ item, stream }: StreamIndex): [num: number, den: number] {
  const timeBase = item.streams[stream]?.timeBase;
  if (timeBase) return timeBase;
  const message = `Stream ${stream} of ${show(item.name)} has no time_base, so seconds mean nothing in it.`;
  throw new BeamstoreError('INVALID_FORMAT', message);
}

export function secondsToTicks(index: StreamIndex, seconds: unknown): Ticks {
  if (typeof seconds !== 'number' || Number.isNaN(seconds))
    throw invalid('seconds', 'a number', seconds);
  const [num, den] = timeBaseOf(index);
  const ticks = Math.max(-FARTHEST_TICKS, Math.min((seconds * den) / num, FARTHEST_TICKS));
  // 0.07 s at 1/100 comes out as 7.000000000000001 ticks, and means 7.
  const isWhole = Math.abs(ticks - Math.round(ticks)) <= Math.max(1e-6, Math.abs(ticks) * 2 ** -50);
  const floor = isWhole ? Math.round(ticks) : Math.floor(ticks);
  return { floor: BigInt(floor), fraction: isWhole ? 0 : ticks - floor };
}

/** In whole numbers, since a float of seconds since 1970 is coarser than some time bases. */
function dateToTicks(index: StreamIndex, date: unknown): Ticks {
  const { item, stream } = index;
  const ms = checkDate(date, item.name, item.streams[stream]?.isTimeOfDay);
  const [num, den] = timeBaseOf(index);
  const [dividend, divisor] = [BigInt(ms) * BigInt(den), BigInt(num) * 1000n];
  const rest = ((dividend % divisor) + divisor) % divisor;
  const floor = (dividend - rest) / divisor;
  if (Math.abs(Number(floor)) > FARTHEST_TICKS) return secondsToTicks(index, ms / 1000);
  return { floor, fraction: Number(rest) / Number(divisor) };
}

function ticksOf(index: StreamIndex, point: Record<string, unknown>): Ticks {
  const unit = ['seconds', 'date', 'pts'].find((name) => name in point);
  if (!unit) throw invalid('A point', POINT, point);
  checkOptions(point, [unit, 'nearest', 'step'], `A point in ${unit}`);
  if (unit === 'seconds') return secondsToTicks(index, point.seconds);
  if (unit === 'date') return dateToTicks(index, point.date);
  if (!isTimestamp(point.pts)) throw invalid('pts', TIMESTAMP, point.pts);
  return { floor: BigInt(point.pts), fraction: 0 };
}

async function nearestTo(index: StreamIndex, ticks: Ticks): Promise<Ticks> {
  const split = rangeAt(ticks).lt;
  const neighbours = await Promise.all([
    index.first({ lt: split, reverse: true }),
    index.first({ gte: split }),
  ]);
  const [below, above] = neighbours.map((entry) => entry && decodeInteger(entry.field));
  if (below === undefined || above === undefined)
    return { floor: below ?? above ?? ticks.floor, fraction: 0 };
  const aboveIsCloser = Number(above + below - 2n * ticks.floor) < 2 * ticks.fraction;
  return { floor: aboveIsCloser ? above : below, fraction: 0 };
}

/** The fields that a point stands for. A point beyond either end stands for none, at that end. */
export async function locate(index: StreamIndex, point: Point): Promise<FieldRange> {
  const entryOr = (entry: IndexEntry | undefined, end: FieldRange) =>
    entry ? rangeOf(entry) : end;
  if (point === 'first') return entryOr(await index.first({}), BEFORE_ALL);
  if (point === 'latest') return entryOr(await index.first({ reverse: true }), BEFORE_ALL);
  const given: unknown = point;
  if (!isObject(given)) throw invalid('A point', POINT, given);
  if ('position' in given) {
    const { position } = checkOptions(given, ['position'], 'A point by position');
    return entryOr(await index.first({ offset: checkCount(position, 'position') }), AFTER_ALL);
  }

  const ticks = ticksOf(index, given);
  const step = checkInteger(given.step ?? 0, 'step');
  const here = rangeAt(given.nearest ? await nearestTo(index, ticks) : ticks);
  if (step === 0) return here;
  return step > 0
    ? entryOr(await index.first({ gte: here.lt, offset: step - 1 }), AFTER_ALL)
    : entryOr(await index.first({ lt: here.gte, reverse: true, offset: -step - 1 }), BEFORE_ALL);
}

/** The element at a point. Of several with one time, the first. */
export async function entryAt(index: StreamIndex, point: Point): Promise<IndexEntry | undefined> {
  if (point === 'first' || point === 'latest') return index.first({ reverse: point === 'latest' });
  return index.first(await locate(index, point));
}

/** The fields from one point to another, both included. */
export async function locateRange(
  index: StreamIndex,
  from: Point | undefined,
  to: Point | undefined,
): Promise<FieldRange> {
  const [start, end] = await Promise.all([
    from === undefined ? EVERYTHING : locate(index, from),
    to === undefined ? EVERYTHING : locate(index, to),
  ]);
  return { gte: start.gte, lt: end.lt };
}

// How an engine in this process lays out a queue. docs/adapters.md describes it.

import type { MapEntry } from '../contract/driver.js';
import type { Span } from './requests.js';

/**
 * The ordered records of the queue at one key, inside a transaction. Using them fails with
 * `WRONG_TYPE` if the key holds something else.
 */
export interface QueueRecords {
  /** The instant of the transaction, in milliseconds. */
  readonly now: number;
  /** Gives bytes that the caller may keep. */
  get(field: Buffer): Buffer | undefined;
  /** Makes the queue if need be. */
  put(field: Buffer, value: Buffer): void;
  /** Says how many went. */
  remove(span: Span): number;
  /** The first `limit` records of a span, in buffers that the caller may keep. */
  scan(span: Span, limit: number): MapEntry[];
  /** The first field of a span, for an engine that can find it without copying its value. */
  firstField?(span: Span): Buffer | undefined;
}

const PAGE = 256;
const ZERO = Buffer.of(0);
const PAST_ALL = Buffer.of(0xff);

/** `[last id, length]`. */
export const HEAD = Buffer.from('h');
/** Then an id. Holds the entry's value. */
export const ENTRIES = Buffer.from('e');
/** Then a group's name. Holds `[position, pending, 1]`, with the 1 only while it has due records. */
export const GROUPS = Buffer.from('g');

export const groupField = (group: string) => Buffer.concat([GROUPS, Buffer.from(group)]);

function ofGroup(tag: string, group: string): Buffer {
  const name = Buffer.from(group);
  return Buffer.concat([Buffer.of(tag.charCodeAt(0), name.length >> 8, name.length), name]);
}

/** Then an id. Holds `[end of the hold, deliveries, token]`, the last of which may be missing. */
export const pendingIn = (group: string) => ofGroup('p', group);
/** Then the end of a hold and an id. Holds nothing. */
export const dueIn = (group: string) => ofGroup('d', group);

/** Doubles from zero up sort as their bytes do. */
export function withNumber(prefix: Buffer, number: number): Buffer {
  const field = Buffer.allocUnsafe(prefix.length + 8);
  field.set(prefix);
  field.writeDoubleBE(number + 0, prefix.length);
  return field;
}

export const idOf = (field: Buffer) => field.readDoubleBE(field.length - 8);

/** A record's numbers. A third that is missing is 0. */
export type NumberRecord = [number, number, number];

export const toNumbers = (value: Buffer): NumberRecord => [
  value.readDoubleBE(0),
  value.readDoubleBE(8),
  value.length > 16 ? value.readDoubleBE(16) : 0,
];

const only = (field: Buffer): Span => ({ start: field, end: Buffer.concat([field, ZERO]) });

/** Every field that is `prefix` and then a name or an id, from `start` on. */
export function under(prefix: Buffer, start = prefix): Span {
  return { start, end: Buffer.concat([prefix, PAST_ALL]) };
}

export function getNumbers(records: QueueRecords, field: Buffer): NumberRecord | undefined {
  const value = records.get(field);
  return value && toNumbers(value);
}

export function putNumbers(
  records: QueueRecords,
  field: Buffer,
  [first, second, third]: NumberRecord | [number, number],
): void {
  const value = Buffer.allocUnsafe(third ? 24 : 16);
  value.writeDoubleBE(first, 0);
  value.writeDoubleBE(second, 8);
  if (third) value.writeDoubleBE(third, 16);
  records.put(field, value);
}

export function firstField(records: QueueRecords, span: Span): Buffer | undefined {
  return records.firstField ? records.firstField(span) : records.scan(span, 1)[0]?.field;
}

export const hasField = (records: QueueRecords, field: Buffer) =>
  firstField(records, only(field)) !== undefined;

export function removeOne(records: QueueRecords, field: Buffer): number {
  return records.remove(only(field));
}

/** The records under a prefix, read a page at a time. */
export function* walk(records: QueueRecords, prefix: Buffer): Generator<MapEntry> {
  for (let start = prefix; ; ) {
    const page = records.scan(under(prefix, start), PAGE);
    yield* page;
    const last = page[PAGE - 1];
    if (!last) return;
    start = Buffer.concat([last.field, ZERO]);
  }
}

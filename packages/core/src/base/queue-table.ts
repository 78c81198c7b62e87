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
}

/** A record of two numbers. */
export type Pair = [number, number];

const PAGE = 256;
const ZERO = Buffer.of(0);
const PAST_ALL = Buffer.of(0xff);

/** `[last id, length]`. */
export const HEAD = Buffer.from('h');
/** Then an id. Holds the entry's value. */
export const ENTRIES = Buffer.from('e');
/** Then a group's name. Holds `[position, pending]`. */
export const GROUPS = Buffer.from('g');

export const groupField = (group: string) => Buffer.concat([GROUPS, Buffer.from(group)]);

/** Then an id. Holds `[end of the hold, deliveries]`. */
export function pendingIn(group: string): Buffer {
  const name = Buffer.from(group);
  return Buffer.concat([Buffer.of(0x70, name.length >> 8, name.length), name]);
}

/** Doubles from zero up sort as their bytes do. */
export function withId(prefix: Buffer, id: number): Buffer {
  const field = Buffer.allocUnsafe(prefix.length + 8);
  field.set(prefix);
  field.writeDoubleBE(id + 0, prefix.length);
  return field;
}

export const idOf = (field: Buffer) => field.readDoubleBE(field.length - 8);
export const toPair = (value: Buffer): Pair => [value.readDoubleBE(0), value.readDoubleBE(8)];

/** Every field that is `prefix` and then a name or an id, from `start` on. */
export function under(prefix: Buffer, start = prefix): Span {
  return { start, end: Buffer.concat([prefix, PAST_ALL]) };
}

export function getPair(records: QueueRecords, field: Buffer): Pair | undefined {
  const value = records.get(field);
  return value && toPair(value);
}

export function putPair(records: QueueRecords, field: Buffer, [first, second]: Pair): void {
  const value = Buffer.allocUnsafe(16);
  value.writeDoubleBE(first, 0);
  value.writeDoubleBE(second, 8);
  records.put(field, value);
}

export function removeOne(records: QueueRecords, field: Buffer): number {
  return records.remove({ start: field, end: Buffer.concat([field, ZERO]) });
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

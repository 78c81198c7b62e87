// Channels are one log in the database. A message's key is its position: the bytes that were
// logged before it. So a reader knows where its next message must be, and sees when it has gone.

import { AFTER_NUMBER, encodeNumber, LOG_END_KEY, numberedKey, readNumber, TAG } from './layout.js';
import { type Records, tagged } from './records.js';

const KEEP_MS = 10_000;
const KEEP_BYTES = 32 * 2 ** 20;

export interface LoggedMessage {
  position: number;
  /** The position of the message after it. */
  next: number;
  channel: string;
  message: Buffer;
}

const keyAt = (position: number) => numberedKey(TAG.message, position);

/** The position that the next message will have. */
export const logEnd = (records: Records) => records.counter(LOG_END_KEY);

export function appendMessage(records: Records, channel: string, message: Buffer): void {
  const name = Buffer.from(channel);
  const record = Buffer.concat([encodeNumber(name.length), name, message]);
  const position = records.advance(LOG_END_KEY, record.length);
  records.put(numberedKey(TAG.message, position, encodeNumber(records.now)), record);
}

export function readMessages(records: Records, from: number, limit: number): LoggedMessage[] {
  const range = { ...tagged(TAG.message), start: keyAt(from) };
  return records.read(range, { limit }).map(({ key, value }) => {
    const position = readNumber(key, 1);
    const nameEnd = 8 + readNumber(value);
    return {
      position,
      next: position + value.length,
      channel: value.toString('utf8', 8, nameEnd),
      message: value.subarray(nameEnd),
    };
  });
}

/** Drops the oldest messages of a log that is above its size. */
export function capLog(records: Records): void {
  const oldestKept = logEnd(records) - KEEP_BYTES;
  if (oldestKept > 0) records.removeRange({ start: keyAt(0), end: keyAt(oldestKept) });
}

/** The keys of the first messages, if they have been kept long enough. */
export function staleMessages(records: Records, limit: number): Buffer[] {
  const isStale = (key: Buffer) => readNumber(key, AFTER_NUMBER) <= records.now - KEEP_MS;
  const oldest = (count: number) => records.keys(tagged(TAG.message), count).filter(isStale);
  return oldest(1).length > 0 ? oldest(limit) : [];
}

import { LIMITS } from '../contract/limits.js';
import { toStorable } from '../encoding/plain-data.js';
import { pack, unpack } from '../encoding/versioned.js';
import { checkLimit, invalid } from '../errors.js';

/** What a set or a sorted set can hold. `1` and `'1'` are different members. */
export type Member = string | number;

const MAX_TEXT_BYTES = 1000;
const NUMBER = 0x6e;
const STRING = 0x73;

/** The value of an entry whose field says everything. */
export const MARK = pack([]);

export function encodeValue(value: unknown): Buffer {
  if (value === undefined) throw invalid('A value', 'something other than undefined', value);
  const record = pack([toStorable(value, 'A value', 'INVALID_ARGUMENT')]);
  checkLimit('A value', record.length, LIMITS.entryBytes);
  return record;
}

export const decodeValue = <T>(record: Buffer): T => unpack<[T]>(record, `A collection's entry`)[0];

export function encodeText(text: unknown, what: string): Buffer {
  if (typeof text !== 'string' || !text.isWellFormed()) throw invalid(what, 'text', text);
  checkLimit(what, Buffer.byteLength(text), MAX_TEXT_BYTES);
  return Buffer.from(text);
}

/** Eight bytes that sort as the numbers do. −0 is 0. */
export function encodeNumber(number: unknown, what: string): Buffer {
  if (typeof number !== 'number' || Number.isNaN(number)) throw invalid(what, 'a number', number);
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(number + 0);
  return flip(bytes, number < 0);
}

export function decodeNumber(bytes: Buffer): number {
  return flip(Buffer.from(bytes.subarray(0, 8)), bytes.readUInt8(0) < 0x80).readDoubleBE();
}

function flip(bytes: Buffer, negative: boolean): Buffer {
  if (negative) for (const [index, byte] of bytes.entries()) bytes[index] = ~byte;
  else bytes[0] = bytes.readUInt8(0) ^ 0x80;
  return bytes;
}

export function encodeMember(member: unknown): Buffer {
  if (typeof member === 'number') {
    return Buffer.concat([Buffer.of(NUMBER), encodeNumber(member, 'A member')]);
  }
  if (typeof member !== 'string') throw invalid('A member', 'a string or a number', member);
  return Buffer.concat([Buffer.of(STRING), encodeText(member, 'A member')]);
}

export function decodeMember<T extends Member>(bytes: Buffer): T {
  const rest = bytes.subarray(1);
  return (bytes[0] === NUMBER ? decodeNumber(rest) : rest.toString()) as T;
}

// Prisma's classes, in a form that the cache can hold. Each becomes a Map, which no row or
// argument contains, so that nothing in a Json column can pass for one.

import { isAnyArrayBuffer } from 'node:util/types';
import { Decimal } from '@prisma/client/runtime/client';

export const isNested = (value: unknown): value is object =>
  typeof value === 'object' &&
  value !== null &&
  !(value instanceof Date || ArrayBuffer.isView(value));

function mapParts(value: object, convert: (part: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(convert);
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, convert(part)]));
}

/** Rows, or arguments, which may also hold `DbNull`, references to fields and SQL. */
export function pack(value: unknown): unknown {
  if (!isNested(value)) return value;
  const prototype = Object.getPrototypeOf(value);
  if (Array.isArray(value) || prototype === null || prototype === Object.prototype) {
    return mapParts(value, pack);
  }
  if (Decimal.isDecimal(value)) return new Map([['Decimal', String(value)]]);
  return new Map([
    [String(value), mapParts(value, pack)],
    ['', pack(hiddenIn(value))],
  ]);
}

/** What Prisma may send for an argument that does not show it in its fields. */
function hiddenIn(value: object): unknown {
  if (isAnyArrayBuffer(value)) return new Uint8Array(value);
  return 'toJSON' in value && typeof value.toJSON === 'function' ? value.toJSON() : undefined;
}

/** The rows that `pack` was given. */
export function unpack(value: unknown): unknown {
  if (!isNested(value)) return value;
  if (!(value instanceof Map)) return mapParts(value, unpack);
  return value.has('Decimal') ? new Decimal(value.get('Decimal')) : unpack([...value.values()][0]);
}

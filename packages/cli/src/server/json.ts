// JSON for everything that a store holds. What JSON lacks is an object with a `type`, as in Node's
// own form for a Buffer.

import { BeamstoreError } from '@beamstore/core';
import { invalidArgument } from './options.js';

/** Parsing blocks the event loop, so JSON has a lower limit than payloads. */
const MAX_JSON_BYTES = 16 * 2 ** 20;

/** Twice what the store takes, since an escaped object nests twice. */
const MAX_DEPTH = 130;

type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const mapFields = (fields: Fields, convert: (value: unknown) => unknown): Fields =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, convert(value)]));

const TAGS: readonly unknown[] = ['Buffer', 'BigInt', 'Date', 'Number', 'Object'];

function isTagged(fields: Fields): boolean {
  const content = fields.type === 'Buffer' ? 'data' : 'value';
  return TAGS.includes(fields.type) && content in fields && Object.keys(fields).length === 2;
}

function tagged(value: unknown): unknown {
  if (typeof value === 'bigint') return { type: 'BigInt', value: String(value) };
  if (typeof value === 'number' && !Number.isFinite(value)) {
    return { type: 'Number', value: String(value) };
  }
  if (value instanceof Uint8Array) return { type: 'Buffer', data: Array.from(value) };
  if (value instanceof Date) return { type: 'Date', value: value.toISOString() };
  if (Array.isArray(value)) return value.map(tagged);
  if (!isFields(value)) return value;
  const fields = mapFields(value, tagged);
  return isTagged(value) ? { type: 'Object', value: fields } : fields;
}

const isByte = (value: unknown) => typeof value === 'number' && (value & 0xff) === value;

function scalarOf({ type, value, data }: Fields): unknown {
  if (type === 'Buffer' && Array.isArray(data) && data.every(isByte)) return Buffer.from(data);
  if (typeof value === 'string') {
    if (type === 'BigInt' && /^-?\d{1,20}$/.test(value)) return BigInt(value);
    if (type === 'Number' && /^(NaN|-?Infinity)$/.test(value)) return Number(value);
    if (type === 'Date' && !Number.isNaN(Date.parse(value))) return new Date(value);
  }
  throw invalidArgument(`The body has a malformed { "type": "${type}" }.`);
}

function revived(value: unknown, depth: number): unknown {
  if (depth > MAX_DEPTH) {
    throw new BeamstoreError('LIMIT_EXCEEDED', `The body nests more than ${MAX_DEPTH} deep.`);
  }
  const child = (each: unknown) => revived(each, depth + 1);
  if (Array.isArray(value)) return value.map(child);
  if (!isFields(value)) return value;
  if (!isTagged(value)) return mapFields(value, child);
  const isEscaped = value.type === 'Object' && isFields(value.value);
  return isEscaped ? mapFields(value.value as Fields, child) : scalarOf(value);
}

export const encodeJson = (value: unknown): string => JSON.stringify(tagged(value));

export function decodeJson(body: Uint8Array): unknown {
  if (body.length > MAX_JSON_BYTES) {
    const message = `The JSON has ${body.length} bytes; the limit is ${MAX_JSON_BYTES}.`;
    throw new BeamstoreError('LIMIT_EXCEEDED', message);
  }
  let parsed: unknown;
  try {
    parsed = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body));
  } catch (error) {
    throw invalidArgument(`The body is not JSON in UTF-8 (${(error as Error).message}).`);
  }
  return revived(parsed, 0);
}

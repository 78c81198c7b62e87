import { isUint8Array } from 'node:util/types';
import { BeamstoreError, checkLimit, invalid, show } from './errors.js';

/** The same memory as a `Buffer`. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function checkBytes(bytes: unknown, what: string, limit: number): Buffer {
  if (!isUint8Array(bytes)) throw invalid(what, 'a Buffer or Uint8Array', bytes);
  checkLimit(what, bytes.length, limit);
  return asBuffer(bytes);
}

/** Text that UTF-8 carries unchanged, in at most `limit` bytes. */
export function checkText(text: unknown, what: string, limit: number): string {
  if (typeof text !== 'string' || text === '') throw invalid(what, 'a non-empty string', text);
  if (text.length * 3 > limit) checkLimit(what, Buffer.byteLength(text), limit);
  if (!text.isWellFormed()) throw invalid(what, 'text without lone surrogates', text);
  return text;
}

export function checkInteger(value: unknown, what: string): number {
  if (!Number.isSafeInteger(value)) throw invalid(what, 'a safe integer', value);
  return value as number;
}

export function checkCount(value: unknown, what: string): number {
  if (checkInteger(value, what) < 0) throw invalid(what, '0 or more', value);
  return value as number;
}

export function checkPositive(value: unknown, what: string): number {
  if (checkInteger(value, what) < 1) throw invalid(what, '1 or more', value);
  return value as number;
}

export function checkBoolean(value: unknown, what: string): boolean {
  if (typeof value !== 'boolean') throw invalid(what, 'true or false', value);
  return value;
}

export function checkFunction<T>(value: T, what: string): T {
  if (typeof value !== 'function') throw invalid(what, 'a function', value);
  return value;
}

export function checkArray<T>(list: readonly T[], what: string): readonly T[] {
  if (!Array.isArray(list)) throw invalid(what, 'an array', list);
  return list;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Refuses a name that is not known, so that a misspelt option is not silently ignored. */
export function checkOptions<T extends object>(
  options: T,
  known: readonly (keyof T & string)[],
  what: string,
): T {
  if (!isObject(options)) throw invalid(`The options of ${what}`, 'an object', options);
  for (const name in options) {
    if (!known.includes(name as keyof T & string)) {
      const message = `${what} has no option ${show(name)}. It has ${known.join(', ')}.`;
      throw new BeamstoreError('INVALID_ARGUMENT', message);
    }
  }
  return options;
}

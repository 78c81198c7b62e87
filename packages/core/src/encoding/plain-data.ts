import { isDate, isUint8Array } from 'node:util/types';
import { BeamstoreError, type ErrorCode, invalid } from '../errors.js';
import { addedPropertyOf, extraNamesOf, symbolsOf } from './own-properties.js';

const MAX_DEPTH = 64;
const MAX_VALUES = 4_000_000;
const STORABLE =
  'plain data: null, a boolean, number, 64-bit bigint, string, Date, bytes, array or object';

/** A native binding's object says what it holds through `toJSON`. */
export function unwrapped(value: unknown): unknown {
  const toJSON = (value as { toJSON?: unknown } | null | undefined)?.toJSON;
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

const isData = (value: unknown) => value !== undefined && typeof value !== 'function';

const dataAmong = (owner: object, names: readonly PropertyKey[]) =>
  names.find((name) => isData(Reflect.get(owner, name)));

/**
 * A copy of a caller's data in the form that `pack` stores unchanged, or an error that names the
 * part which cannot be stored. Objects become Maps, whose keys cannot be taken for methods.
 * As in JSON, an object's `undefined` fields and methods are left out.
 */
export function toStorable(data: unknown, what: string, code: ErrorCode): unknown {
  const path: (string | number)[] = [];
  let values = 0;
  const refuse = (expected: string, found: unknown) =>
    invalid(path.length > 0 ? `${what}'s ${path.join('.')}` : what, expected, found, code);

  function child(key: string | number, value: unknown): unknown {
    if (path.push(key) > MAX_DEPTH || ++values > MAX_VALUES) {
      const message = `${what} refers to itself, nests more than ${MAX_DEPTH} deep or has more than ${MAX_VALUES} values.`;
      throw new BeamstoreError('LIMIT_EXCEEDED', message);
    }
    const copied = copy(value);
    path.pop();
    return copied;
  }

  function refuseProperty(name: PropertyKey | undefined, why: string): void {
    if (name === undefined) return;
    const message = `${what}'s ${[...path, String(name)].join('.')} cannot be stored: ${why}.`;
    throw new BeamstoreError(code, message);
  }

  function items(array: unknown[]): unknown[] {
    const copies = Array.from(array, (item, index) => child(index, item));
    const extra = dataAmong(array, extraNamesOf(array, true));
    refuseProperty(extra, 'an array keeps only its items. Put both in an object');
    return copies;
  }

  function copy(given: unknown): unknown {
    if (isUint8Array(given) || isDate(given)) {
      refuseProperty(
        addedPropertyOf(given),
        'bytes and dates keep no properties. Put both in an object',
      );
    }
    if (isUint8Array(given)) return Buffer.from(given);
    if (isDate(given) && !Number.isNaN(given.getTime())) return new Date(given);
    const value = isDate(given) ? given : unwrapped(given);
    if (value === undefined || value === null) return null;
    if (typeof value === 'number' || typeof value === 'boolean') return value;
    if (typeof value === 'string' && value.isWellFormed()) return value;
    if (typeof value === 'bigint' && value >= -(2n ** 63n) && value < 2n ** 64n) return value;
    if (typeof value === 'object')
      refuseProperty(dataAmong(value, symbolsOf(value)), 'its name is a symbol');
    if (Array.isArray(value)) return items(value);
    if (Object.prototype.toString.call(value) !== '[object Object]') throw refuse(STORABLE, value);
    const fields = new Map<string, unknown>();
    for (const [key, item] of Object.entries(value)) {
      if (key === '__proto__' || !key.isWellFormed()) throw refuse('named otherwise', key);
      if (isData(item)) fields.set(key, child(key, item));
    }
    return fields;
  }

  return copy(data);
}

import { checkInteger } from '../arguments.js';
import { invalid } from '../errors.js';

export function checkFunction<T>(value: T, what: string): T {
  if (typeof value !== 'function') throw invalid(what, 'a function', value);
  return value;
}

export function checkBoolean(value: unknown, what: string): boolean {
  if (typeof value !== 'boolean') throw invalid(what, 'true or false', value);
  return value;
}

export function checkPositive(value: unknown, what: string): number {
  if (checkInteger(value, what) < 1) throw invalid(what, '1 or more', value);
  return value as number;
}

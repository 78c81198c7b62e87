import type { CacheNamespace, LoadOptions } from '@beamstore/core';
import { invalid } from '@beamstore/core/adapter';

/** The names of `LoadOptions`. */
export const LOAD_OPTIONS = [
  'ttl',
  'tags',
  'staleWhileRevalidate',
  'staleIfError',
  'jitter',
  'sliding',
  'maxTtl',
  'tierTtl',
  'refreshAhead',
  'negativeTtl',
  'softTimeout',
  'timeout',
  'takeoverAfter',
  'breaker',
] as const satisfies readonly (keyof LoadOptions)[];

/** Knows an object by one of its methods, since a program may hold two copies of a class. */
export function checkShape<T>(value: T, method: keyof T & string, what: string): T {
  if (typeof value?.[method] !== 'function') throw invalid('An argument', what, value);
  return value;
}

export function checkFunction(value: unknown, what: string): void {
  if (typeof value !== 'function') throw invalid(what, 'a function', value);
}

/** A function that may be left out. */
export function checkCallback(value: unknown, what: string): void {
  if (value !== undefined) checkFunction(value, what);
}

export function checkPositive(value: number, what: string): number {
  if (!Number.isSafeInteger(value) || value < 1) throw invalid(what, 'an integer above 0', value);
  return value;
}

/** Each integration keeps to a namespace, where its keys cannot meet the application's. */
export function namespaceIn(cache: CacheNamespace, name: string, defaults: LoadOptions = {}) {
  return checkShape(cache, 'namespace', 'a Cache or a namespace of one').namespace(name, defaults);
}

// Finds the properties that a copy of an array, a Date, a collection or bytes would leave behind.

import { inspect, isDeepStrictEqual } from 'node:util';

export const isEnumerable = (value: object, name: PropertyKey) =>
  Object.prototype.propertyIsEnumerable.call(value, name);

const isExtra = (array: readonly unknown[], name: string) =>
  name !== 'length' && !(/^(0|[1-9]\d*)$/.test(name) && Number(name) < array.length);

const NONE: readonly never[] = [];

/** The enumerable properties that have a symbol for a name. How a value prints is not part of it. */
export function symbolsOf(value: object): readonly symbol[] {
  const symbols = Object.getOwnPropertySymbols(value);
  if (symbols.length === 0) return symbols;
  return symbols.filter((name) => name !== inspect.custom && isEnumerable(value, name));
}

/**
 * The names of an array's properties other than its items. Those that are not enumerable count
 * only in a subclass, which is how database clients return `rows.count`.
 */
export function extraNamesOf(array: readonly unknown[], isDense: boolean): readonly string[] {
  const isSubclass = !Array.isArray(Object.getPrototypeOf(array) ?? NONE);
  // Listing the names makes a string for each item, so the values are counted first.
  if (isDense && !isSubclass && Object.values(array).length === array.length) return NONE;
  const names = isSubclass ? Object.getOwnPropertyNames(array) : Object.keys(array);
  return names.filter((name) => isExtra(array, name));
}

/** The name of a property that was added to bytes, a Date, a Map or a Set, if one was. */
export function addedPropertyOf(value: object): string | symbol | undefined {
  if (!ArrayBuffer.isView(value)) return Object.keys(value)[0] ?? symbolsOf(value)[0];
  // This alone compares the other properties without making a string for each byte.
  const bytes = value as Uint8Array;
  if (isDeepStrictEqual(bytes, bytes.subarray())) return undefined;
  const isListable = bytes.length <= 2 ** 20;
  return symbolsOf(bytes)[0] ?? (isListable ? Object.keys(bytes)[bytes.length] : 'added property');
}

/** A subclass, so that `extraNamesOf` finds the properties that are not enumerable. */
class ArrayWithExtras extends Array<unknown> {}

/** `items`, with the properties that `source` has besides its own items. */
export function withExtrasOf<Item>(source: readonly unknown[], items: Item[]): Item[] {
  const names = Object.getOwnPropertyNames(source).filter((name) => isExtra(source, name));
  for (const name of names) {
    const field = { value: Reflect.get(source, name), enumerable: isEnumerable(source, name) };
    Object.defineProperty(items, name, { ...field, writable: true, configurable: true });
  }
  const hasHidden = names.some((name) => !isEnumerable(source, name));
  return hasHidden ? Object.setPrototypeOf(items, ArrayWithExtras.prototype) : items;
}

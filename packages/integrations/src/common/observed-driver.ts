import type { IStore } from '@beamstore/core';
import { checkShape } from './checks.js';

/** The calls that are one request to a store. `keys` is many, and is left out. */
const OPERATIONS = new Set([
  ...['get', 'set', 'delete', 'getMany', 'setMany', 'deleteMany', 'clear', 'ttl', 'commit'],
  ...['entry', 'range', 'count', 'increment', 'take', 'peek', 'describeQueue'],
  ...['publish', 'subscribe'],
]);

/** Surrounds a call. It must make the call at once, since a driver keeps calls in order. */
export type Around = (operation: string, call: () => Promise<unknown>) => Promise<unknown>;

/** The same driver, with `around` on each operation. Code that holds the bare one pays nothing. */
export function observed<Driver extends IStore>(driver: Driver, around: Around): Driver {
  checkShape(driver, 'getMany', 'a driver or a store');
  return new Proxy(driver, {
    get(target, name) {
      const member: unknown = Reflect.get(target, name);
      if (typeof member !== 'function' || name === 'constructor') return member;
      if (typeof name !== 'string' || !OPERATIONS.has(name)) return member.bind(target);
      return (...args: unknown[]) => around(name, async () => member.apply(target, args));
    },
  });
}

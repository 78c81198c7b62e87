import { checkOptions } from '../arguments.js';
import { toTemplate } from '../coordination/call-template.js';
import {
  type AsyncMethodDecorator,
  classNameOf,
  methodDecorator,
} from '../coordination/method-decorator.js';
import { invalid } from '../errors.js';
import type { AcquireOptions, Locks } from './locks.js';

/** Options for `@locked`. */
export interface LockedOptions<Self = never, Args extends unknown[] = never[]>
  extends Omit<AcquireOptions, 'signal'> {
  /** The lock's name, with placeholders such as `{0.id}`, or a function. By default `Class.method`. */
  name?: string | ((this: Self, ...args: Args) => string) | undefined;
}

/**
 * Runs an async method inside `withLock`. `locks` may be a function that finds them on `this`.
 *
 * @example
 * ```ts
 * class Archive {
 *   @locked(locks, { name: 'compact:{0}' })
 *   async compact(item: string) {}
 * }
 * ```
 * @throws `LOCK_HELD` or `LOCK_LOST` from the method, as `withLock` does.
 */
export function locked<Self = never, Args extends unknown[] = never[]>(
  locks: Locks | ((self: Self) => Locks),
  options: LockedOptions<Self, Args> = {},
): AsyncMethodDecorator {
  if (typeof locks !== 'function' && typeof locks?.withLock !== 'function') {
    throw invalid('The locks of @locked', 'Locks, or a function that gives them', locks);
  }
  const { name, ...waiting } = checkOptions(options, ['name', 'ttl', 'timeout'], '@locked');
  const nameOf =
    typeof name === 'function'
      ? (self: Self, args: Args) => name.apply(self, args)
      : name !== undefined && toTemplate(name, true);

  return methodDecorator<Args>('@locked', (method, property) => {
    return async function (this: Self, ...args: Args): Promise<unknown> {
      return (typeof locks === 'function' ? locks(this) : locks).withLock(
        nameOf ? nameOf(this, args) : `${classNameOf(this)}.${String(property)}`,
        () => method.apply(this, args),
        waiting,
      );
    };
  });
}

import { checkOptions } from '../arguments.js';
import { toTemplate } from '../coordination/call-template.js';
import { invalid } from '../errors.js';
import type { AcquireOptions, Locks } from './locks.js';

type AsyncMethod = (...args: never[]) => Promise<unknown>;

/** Options for `@locked`. */
export interface LockedOptions<Self = never, Args extends unknown[] = never[]>
  extends Omit<AcquireOptions, 'signal'> {
  /** The lock's name, with placeholders such as `{0.id}`, or a function. By default `Class.method`. */
  name?: string | ((this: Self, ...args: Args) => string) | undefined;
}

/** A method decorator, both standard and for TypeScript's `experimentalDecorators`. */
export interface LockedDecorator {
  <Method extends AsyncMethod>(method: Method, context: { kind: 'method' }): Method;
  <Method extends AsyncMethod>(
    target: object,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<Method>,
  ): TypedPropertyDescriptor<Method>;
}

/** Runs an async method inside `withLock`. `locks` may be a function that finds them on `this`. */
export function locked<Self = never, Args extends unknown[] = never[]>(
  locks: Locks | ((self: Self) => Locks),
  options: LockedOptions<Self, Args> = {},
): LockedDecorator {
  if (typeof locks !== 'function' && typeof locks?.withLock !== 'function') {
    throw invalid('The locks of @locked', 'Locks, or a function that gives them', locks);
  }
  const { name, ...waiting } = checkOptions(options, ['name', 'ttl', 'timeout'], '@locked');
  const nameOf =
    typeof name === 'function'
      ? (self: Self, args: Args) => name.apply(self, args)
      : name !== undefined && toTemplate(name, true);

  function wrap(method: unknown, property: unknown) {
    if (typeof method !== 'function') throw invalid('What @locked decorates', 'a method', method);
    return async function (this: Self, ...args: Args): Promise<unknown> {
      const owner = typeof this === 'function' ? this : Object(this).constructor;
      return (typeof locks === 'function' ? locks(this) : locks).withLock(
        nameOf ? nameOf(this, args) : `${owner.name}.${String(property)}`,
        () => method.apply(this, args),
        waiting,
      );
    };
  }

  return ((target: unknown, context: unknown, descriptor?: PropertyDescriptor) =>
    typeof context === 'object'
      ? wrap(target, (context as DecoratorContext).name)
      : { ...descriptor, value: wrap(descriptor?.value, context) }) as LockedDecorator;
}

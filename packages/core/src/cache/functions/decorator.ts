import { invalid } from '../../errors.js';
import type { CacheNamespace } from '../cache-namespace.js';
import { CallPlan, type WrapOptions } from './call-plan.js';

type AsyncMethod = (...args: never[]) => Promise<unknown>;

/** A method decorator, both standard and for TypeScript's `experimentalDecorators`. */
export interface CachedDecorator {
  <Method extends AsyncMethod>(method: Method, context: { kind: 'method' }): Method;
  <Method extends AsyncMethod>(
    target: object,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<Method>,
  ): TypedPropertyDescriptor<Method>;
}

const classNameOf = (self: unknown) =>
  typeof self === 'function' ? self.name : (self?.constructor?.name ?? '');

/**
 * Caches an async method. `cache` may be a function that finds the cache on the instance. The
 * default key is made of the class's name, the method's and the arguments, so instances share it.
 */
export function cached<Self = never, Args extends unknown[] = never[]>(
  cache: CacheNamespace | ((self: Self) => CacheNamespace),
  options: WrapOptions<Args> = {},
): CachedDecorator {
  if (typeof cache !== 'function' && typeof cache?.getOrSet !== 'function') {
    throw invalid('The cache of @cached', 'a Cache, or a function that gives one', cache);
  }
  const plan = new CallPlan(options, '@cached');

  function decorate(method: unknown, name: unknown) {
    if (typeof method !== 'function') throw invalid('What @cached decorates', 'a method', method);
    return async function (this: Self, ...args: Args): Promise<unknown> {
      const key = plan.keyOf(`${classNameOf(this)}.${String(name)}`, this, args);
      const own = typeof cache === 'function' ? cache(this) : cache;
      return own.getOrSet(key, () => method.apply(this, args), plan.optionsOf(this, args));
    };
  }

  function decorator(target: unknown, context: unknown, descriptor?: PropertyDescriptor) {
    if (typeof context !== 'object') {
      return { ...descriptor, value: decorate(descriptor?.value, context) };
    }
    const { kind, name } = context as DecoratorContext;
    return decorate(kind === 'method' ? target : kind, name);
  }
  return decorator as CachedDecorator;
}

import {
  type AsyncMethodDecorator,
  classNameOf,
  methodDecorator,
} from '../../coordination/method-decorator.js';
import { invalid } from '../../errors.js';
import type { CacheNamespace } from '../cache-namespace.js';
import { CallPlan, type WrapOptions } from './call-plan.js';

/**
 * `Class.method`. A call through `super` also names the class that it reaches, or it would have the
 * key of the override that made it, and wait for that.
 */
function defaultName(self: unknown, name: string | symbol, called: unknown): string {
  const own = `${classNameOf(self)}.${String(name)}`;
  if (Object(self)[name] === called) return own;
  for (let holder = Object(self); holder; holder = Object.getPrototypeOf(holder)) {
    if (Object.getOwnPropertyDescriptor(holder, name)?.value === called) {
      return `${own}@${classNameOf(holder)}`;
    }
  }
  return own;
}

/**
 * Caches an async method. `cache` may be a function that finds the cache on the instance. The
 * default key is made of the class's name, the method's and the arguments, so instances share it.
 *
 * @example
 * ```ts
 * import { Cache, cached } from 'beamstore';
 *
 * class Users {
 *   @cached(new Cache(), { ttl: '1m', tags: ['user:{0}'] })
 *   async find(id: number) {
 *     return { id };
 *   }
 * }
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option. A call rejects as `getOrSet` does.
 */
export function cached<Self = never, Args extends unknown[] = never[]>(
  cache: CacheNamespace | ((self: Self) => CacheNamespace),
  options: WrapOptions<Args> = {},
): AsyncMethodDecorator {
  if (typeof cache !== 'function' && typeof cache?.getOrSet !== 'function') {
    throw invalid('The cache of @cached', 'a Cache, or a function that gives one', cache);
  }
  const plan = new CallPlan(options, '@cached');

  return methodDecorator<Args>('@cached', (method, name) => {
    async function replacement(this: Self, ...args: Args): Promise<unknown> {
      const { key, load } = plan.callOf(defaultName(this, name, replacement), method, this, args);
      const own = typeof cache === 'function' ? cache(this) : cache;
      return own.getOrSet(key, load, plan.optionsOf(this, args));
    }
    return replacement;
  });
}

import { checkFunction, checkOptions, checkText } from '../../arguments.js';
import { escapeSegment } from '../../contract/keys.js';
import { invalid } from '../../errors.js';

import type { LoadOptions } from '../options.js';
import { DEFAULT_POLICY, extendPolicy, LOAD_OPTIONS } from '../policy.js';
import { keyedCall } from './argument-key.js';

/** Options for `proxy`. */
export interface ProxyOptions extends LoadOptions {
  /** The start of every key, which is followed by the method's path and its arguments. */
  name: string;
  /** Says whether to cache the method at a path such as `'repos.get'`. By default, all are. */
  include?: ((path: string) => boolean) | undefined;
}

/** An object whose methods, at any depth, give promises. */
export type CachedClient<T> = {
  [Name in keyof T]: T[Name] extends (...args: infer Args) => infer Result
    ? Result extends PromiseLike<unknown>
      ? T[Name]
      : (...args: Args) => Promise<Result>
    : T[Name] extends
          | Date
          | Uint8Array
          | readonly unknown[]
          | ReadonlySet<unknown>
          | PromiseLike<unknown>
      ? T[Name]
      : T[Name] extends object
        ? CachedClient<T[Name]>
        : T[Name];
};

interface LoadingCache {
  getOrSet(key: string, loader: () => unknown, options: LoadOptions): Promise<unknown>;
}

/** Dates, arrays, collections and promises are a client's data, not parts of its interface. */
const isPart = (value: unknown): value is object =>
  typeof value === 'object' &&
  value !== null &&
  !(value instanceof Date || value instanceof Promise || Symbol.iterator in value);

export function cacheProxy<T extends object>(
  cache: LoadingCache,
  client: T,
  options: ProxyOptions,
): CachedClient<T> {
  const known = [...LOAD_OPTIONS, 'name', 'include'] as const;
  const { name, include = () => true, ...rest } = checkOptions(options, known, 'proxy');
  const root = escapeSegment(checkText(name, 'name', 1024));
  checkFunction(include, 'include');
  extendPolicy(DEFAULT_POLICY, rest);
  if (Object(client) !== client) throw invalid('A client', 'an object', client);

  function methodAt(method: object, self: unknown, path: readonly string[]) {
    const steps = path.map((step) => escapeSegment(step).replaceAll('.', '%2E'));
    return async (...args: unknown[]) => {
      const run = (given: unknown[]) => Reflect.apply(method as () => unknown, self, given);
      if (!include(path.join('.'))) return run(args);
      const call = keyedCall([root, ...steps].join('.'), args);
      return cache.getOrSet(call.key, () => run(call.args()), rest);
    };
  }

  function standIn(real: object, self: unknown, path: readonly string[]): object {
    // Not `real` itself: a proxy of a frozen object may not give anything but its own fields.
    const target = typeof real === 'function' ? methodAt(real, self, path) : {};
    return new Proxy(target, {
      get(_, field) {
        const value: unknown = Reflect.get(real, field);
        const isMethod = typeof value === 'function';
        if (typeof real === 'function' && field in Function.prototype) {
          return Reflect.get(target, field);
        }
        if (typeof field === 'symbol' || field === 'then' || field in Object.prototype) {
          return isMethod && field !== 'constructor' ? value.bind(real) : value;
        }
        return isMethod || isPart(value) ? standIn(value, real, [...path, field]) : value;
      },
      set: (_, field, value) => Reflect.set(real, field, value),
      has: (_, field) => field in real,
      getPrototypeOf: () => Object.getPrototypeOf(real),
    });
  }
  return standIn(client, undefined, []) as CachedClient<T>;
}

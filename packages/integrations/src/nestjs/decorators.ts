import { cached, type LockedOptions, locked, type WrapOptions } from '@beamstore/core';
import { injectServices, servicesOf } from './injection.js';

/** A decorator of an async method of a provider or a controller. */
export type NestMethodDecorator = <Method extends (...args: never[]) => Promise<unknown>>(
  target: object,
  name: string | symbol,
  descriptor: TypedPropertyDescriptor<Method>,
) => TypedPropertyDescriptor<Method>;

/** What Nest's `reflect-metadata` adds. */
const metadata = Reflect as unknown as {
  getOwnMetadataKeys(target: unknown): unknown[];
  getOwnMetadata(key: unknown, target: unknown): unknown;
  defineMetadata(key: unknown, value: unknown, target: unknown): void;
};

/** Nest keeps routes and guards on the method itself, so they move to what replaces it. */
function forNest(decorate: NestMethodDecorator): NestMethodDecorator {
  return (target, name, descriptor) => {
    injectServices(target);
    const decorated = decorate(target, name, descriptor);
    for (const key of metadata.getOwnMetadataKeys(descriptor.value)) {
      metadata.defineMetadata(key, metadata.getOwnMetadata(key, descriptor.value), decorated.value);
    }
    Object.defineProperty(decorated.value, 'name', { value: descriptor.value?.name });
    return decorated;
  };
}

/** Caches a method's results in the module's cache, by class, method and arguments. */
export function Cached<Args extends unknown[] = never[]>(
  options?: WrapOptions<Args>,
): NestMethodDecorator {
  return forNest(cached((self: object) => servicesOf(self).cache, options));
}

/** Runs a method under one of the module's locks. */
export function WithLock<Self extends object = never, Args extends unknown[] = never[]>(
  options?: LockedOptions<Self, Args>,
): NestMethodDecorator {
  return forNest(locked((self: Self) => servicesOf(self).locks, options));
}

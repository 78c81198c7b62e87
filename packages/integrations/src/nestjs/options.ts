import type {
  CacheOptions,
  IDriver,
  LocksOptions,
  MediaStoreOptions,
  RateLimiterOptions,
} from '@beamstore/core';
import type { ResponseCacheOptions } from '../http/response-cache.js';

/** What `BeamstoreModule` makes its providers from. */
export interface BeamstoreOptions {
  /** A driver, which stays yours, or a function that opens one, which shutdown closes. */
  driver: IDriver | (() => IDriver | Promise<IDriver>);
  /** Its `store` is by default the driver. */
  cache?: CacheOptions | undefined;
  media?: Omit<MediaStoreOptions, 'driver'> | undefined;
  locks?: Omit<LocksOptions, 'driver'> | undefined;
  /** Without this, every use of the `RateLimiter` fails. */
  limiter?: Omit<RateLimiterOptions<string>, 'driver'> | undefined;
  /** The defaults of `ResponseCacheInterceptor`. */
  responses?: Omit<ResponseCacheOptions<never>, 'key'> | undefined;
}

/** The class that `useClass` or `useExisting` names. */
export interface BeamstoreOptionsFactory {
  createBeamstoreOptions(): BeamstoreOptions | Promise<BeamstoreOptions>;
}

type Class<T = unknown> = new (...args: never[]) => T;

/** Options for `forRootAsync`. Give one of `useFactory`, `useClass` and `useExisting`. */
export interface BeamstoreAsyncOptions {
  /** Lets every module inject the providers without importing this one. */
  isGlobal?: boolean | undefined;
  imports?: readonly unknown[] | undefined;
  /** The tokens of the arguments of `useFactory`. */
  inject?: readonly unknown[] | undefined;
  useFactory?: ((...args: never[]) => BeamstoreOptions | Promise<BeamstoreOptions>) | undefined;
  useClass?: Class<BeamstoreOptionsFactory> | undefined;
  useExisting?: Class<BeamstoreOptionsFactory> | string | symbol | undefined;
}

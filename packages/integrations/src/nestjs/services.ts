import {
  BeamstoreError,
  Cache,
  type IDriver,
  Locks,
  MediaStore,
  RateLimiter,
} from '@beamstore/core';
import { checkOptions } from '@beamstore/core/adapter';
import { checkShape } from '../common/checks.js';
import type { BeamstoreOptions } from './options.js';

/** The token of `Services`. */
export const SERVICES = Symbol('Beamstore');

/** All that one `BeamstoreModule` has made. */
export interface Services {
  driver: IDriver;
  cache: Cache;
  media: MediaStore;
  locks: Locks;
  limiter: RateLimiter<string>;
  responses: BeamstoreOptions['responses'];
  onApplicationShutdown(): Promise<void>;
}

const OPTIONS = ['driver', 'cache', 'media', 'locks', 'limiter', 'responses'] as const;

async function refuse(): Promise<never> {
  const message = 'BeamstoreModule has no limiter option. Give it a limit and a window.';
  throw new BeamstoreError('INVALID_ARGUMENT', message);
}

/** Nest wants the list of providers before async options are known, so one is always provided. */
const NO_LIMITER = { consume: refuse, reset: refuse } as unknown as RateLimiter<string>;

export async function openServices(options: BeamstoreOptions): Promise<Services> {
  const { driver: given, limiter, responses } = checkOptions(options, OPTIONS, 'BeamstoreModule');
  const driver = typeof given === 'function' ? await given() : given;
  checkShape(driver, 'commit', 'a driver, or a function that opens one');
  const closeOwnDriver = async () => (driver === given ? undefined : driver.close());
  try {
    const cache = new Cache({ store: driver, ...options.cache });
    return {
      driver,
      cache,
      media: new MediaStore({ ...options.media, driver }),
      locks: new Locks({ ...options.locks, driver }),
      limiter: limiter ? new RateLimiter({ ...limiter, driver }) : NO_LIMITER,
      responses,
      // The last of Nest's hooks: the server has stopped, and other providers have had their turn.
      onApplicationShutdown: () => cache.close().finally(closeOwnDriver),
    };
  } catch (error) {
    await closeOwnDriver();
    throw error;
  }
}

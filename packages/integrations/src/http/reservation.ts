import type { CacheNamespace, LoadOptions } from '@beamstore/core';
import { codeOf } from '../common/error-code.js';
import { warnOnce } from '../common/warn-once.js';

/** How long a request waits for another's response, and how long a body may take to be recorded. */
export const MAX_WAIT_MS = 10_000;

/** A response is made by a live request, so nothing that a cache does in the background applies. */
export const IN_THE_FOREGROUND: LoadOptions = {
  staleWhileRevalidate: 0,
  staleIfError: 0,
  refreshAhead: 0,
  negativeTtl: 0,
  sliding: false,
  timeout: Infinity,
  breaker: false,
};

/** Ends a reservation. With a `ttl` of 0 the entry only goes to those who are waiting for it. */
export type Fulfil<Entry> = (made?: { entry: Entry; ttl: number }) => void;

/** An entry, or the duty to make it. With neither, the request goes on without the cache. */
export interface Reservation<Entry> {
  found?: Entry | undefined;
  fulfil?: Fulfil<Entry>;
}

/**
 * `getOrSet` turned inside out, for code that cannot be put in a loader. Whoever gets `fulfil`
 * holds the key's lease until calling it, so an invalidation meanwhile voids what it makes.
 * With `refresh`, an entry that is there does not count, and is served to others meanwhile.
 */
export function getOrReserve<Entry>(
  cache: CacheNamespace,
  key: string,
  tags: readonly string[],
  method: 'getOrSet' | 'refresh' = 'getOrSet',
): Promise<Reservation<Entry>> {
  return new Promise((resolve, reject) => {
    let isWaiting = true;
    const answer = (reservation: Reservation<Entry>) => {
      isWaiting = false;
      clearTimeout(timer);
      resolve(reservation);
    };
    const timer = setTimeout(answer, MAX_WAIT_MS, {});

    const loading = cache[method](
      key,
      async (context) => {
        const made = await new Promise<Parameters<Fulfil<Entry>>[0]>((fulfil) =>
          isWaiting ? answer({ fulfil }) : fulfil(undefined),
        );
        context.setTtl(made?.ttl ?? 0);
        return made?.entry;
      },
      { tags },
    );
    loading.then(
      (found) => answer({ found }),
      (error) => {
        if (!isWaiting) return warnOnce(error);
        // Bad tags are this request's fault. Any other failure is that of the one it waited for.
        if (codeOf(error) === 'INVALID_ARGUMENT') reject(error);
        else warnOnce(error);
        answer({});
      },
    );
  });
}

// Each algorithm is one call of `increment`, which the store decides on its own clock.

import type { Capability } from '../contract/capabilities.js';
import type { IncrementOptions } from '../contract/driver.js';
import { checkLimit, invalid } from '../errors.js';

/** How a limit is counted. */
export type RateAlgorithm = 'fixed-window' | 'sliding-window' | 'token-bucket';

/** An algorithm with its numbers, as a counter. */
export interface RateCounter {
  /** Part of the key, so that counts which mean different things are kept apart. */
  tag: string;
  needs: Capability[];
  /** The most that can be spent at once. */
  capacity: number;
  /** The counter's units in a cost of 1. */
  scale: number;
  options: IncrementOptions;
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

export function counterFor(
  algorithm: RateAlgorithm,
  limit: number,
  window: number,
  burst: number | undefined,
): RateCounter {
  if (burst !== undefined && algorithm !== 'token-bucket') {
    throw invalid('burst', 'left out, except for a token bucket', burst);
  }
  switch (algorithm) {
    case 'fixed-window': {
      // With `min`, a cost of 0 does not start a window.
      const options = { min: 1, max: limit, ttl: window };
      return { tag: `f${window}`, needs: [], capacity: limit, scale: 1, options };
    }
    case 'sliding-window': {
      const options = { max: limit, decay: { hold: window } };
      return { tag: `s${window}`, needs: ['decay'], capacity: limit, scale: 1, options };
    }
    case 'token-bucket': {
      // In these units a whole number comes back each millisecond, so nothing is rounded.
      const common = gcd(limit, window);
      const [capacity, scale] = [burst ?? limit, window / common];
      checkLimit('The bucket', capacity * scale, Number.MAX_SAFE_INTEGER, 'fractions of a token');
      const options = { max: capacity * scale, decay: { rate: limit / common } };
      return { tag: `b${scale}`, needs: ['decay'], capacity, scale, options };
    }
    default:
      throw invalid('algorithm', `'fixed-window', 'sliding-window' or 'token-bucket'`, algorithm);
  }
}

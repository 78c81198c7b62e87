import { type RateDecision, type RateLimiter, rateLimitHeaders } from '@beamstore/core';
import { checkOptions, invalid } from '@beamstore/core/adapter';
import { checkCallback, checkShape } from '../common/checks.js';
import { fingerprint } from '../common/fingerprint.js';
import { clientOf } from './client-address.js';

/** How requests are counted. */
export interface RateLimitOptions<Request, Rule extends string = string> {
  /** Who pays. By default, and when this gives `undefined`, the client's address. */
  key?: ((request: Request) => string | number | undefined) | undefined;
  /** What a request costs. The default is 1. */
  cost?: number | ((request: Request) => number) | undefined;
  /** One of the limiter's rules. */
  rule?: Rule | 'default' | undefined;
}

export const REFUSAL = { statusCode: 429, message: 'Too Many Requests' } as const;

/** Makes the function that charges a request, and gives the headers for its response. */
export function meter<Request extends { ip?: string | undefined }, Rule extends string>(
  limiter: RateLimiter<Rule>,
  options: RateLimitOptions<Request, Rule>,
): (request: Request) => Promise<Pick<RateDecision, 'allowed'> & { headers: [string, string][] }> {
  checkShape(limiter, 'consume', 'a RateLimiter');
  const { key, cost = 1, rule } = checkOptions(options, ['key', 'cost', 'rule'], 'a rate limit');
  checkCallback(key, 'key');
  return async (request) => {
    const given = key?.(request) ?? undefined;
    if (typeof given === 'object') throw invalid(`A limit's key`, 'a string or a number', given);
    // Hashed, as it is often an API key.
    const payer = given === undefined ? clientOf(request.ip) : fingerprint(String(given));
    const amount = typeof cost === 'function' ? cost(request) : cost;
    const decision = await limiter.consume(payer, amount, { rule });
    return { allowed: decision.allowed, headers: Object.entries(rateLimitHeaders(decision)) };
  };
}

import type { Duration } from '@beamstore/core';
import { toMilliseconds } from '@beamstore/core/adapter';
import CachePolicy from 'http-cache-semantics';
import { directivesOf, type ResponseHead } from '../http/rules.js';
import type { FetchCall } from './call.js';
import { conditionsOf } from './stored.js';

/** Lifetimes for a response whose own headers do not give them. */
export interface FetchLifetimes {
  /** How long one without `max-age`, `s-maxage`, `no-cache` or `Expires` is fresh. */
  ttl?: Duration | undefined;
  /** For this long after that, it is given at once and asked for again in the background. */
  staleWhileRevalidate?: Duration | undefined;
  /** For this long after that, it stands in for a network error or a 5xx. */
  staleIfError?: Duration | undefined;
}

export const LIFETIMES = ['ttl', 'staleWhileRevalidate', 'staleIfError'] as const;

type JudgedResponse = ResponseHead & { policy: object };

/** How long a stale response with a validator is kept, so that a 304 can renew it. */
const KEPT_FOR_VALIDATION = 3_600_000;
const LONGEST_LIFETIME = 365 * 86_400_000;

/** Says what a stored response may still be used for. */
export class Freshness {
  /** In milliseconds. */
  readonly defaults: { [Name in keyof FetchLifetimes]?: number } = {};

  constructor(lifetimes: FetchLifetimes) {
    for (const name of LIFETIMES) {
      const given = lifetimes[name];
      if (given !== undefined) this.defaults[name] = toMilliseconds(given, name);
    }
  }

  /** The milliseconds for which it is of any use. */
  usefulLifetime(response: JudgedResponse): number {
    const { left, whileRevalidating, ifError } = this.#timesOf(response);
    const life = Math.max(0, Math.round(left + Math.max(whileRevalidating, ifError)));
    const hasValidator = Object.keys(conditionsOf(response)).length > 0;
    return Math.min(life, LONGEST_LIFETIME) + (hasValidator ? KEPT_FOR_VALIDATION : 0);
  }

  /** `'stale'` may be given while it is asked for again, and `'expired'` must be asked for first. */
  stateOf(response: JudgedResponse, { headers, mode }: FetchCall): 'fresh' | 'stale' | 'expired' {
    if (mode === 'reload' || mode === 'no-cache') return 'expired';
    const { 'cache-control': control = '', pragma = '' } = headers;
    if (control || pragma) {
      const asked = { headers: { 'cache-control': control.toLowerCase(), pragma } };
      return CachePolicy.fromObject(response.policy).satisfiesWithoutRevalidation(asked)
        ? 'fresh'
        : 'expired';
    }
    const { left, whileRevalidating } = this.#timesOf(response);
    if (left > 0) return 'fresh';
    return left + whileRevalidating > 0 ? 'stale' : 'expired';
  }

  mayStandInForError(response: JudgedResponse): boolean {
    const { left, ifError } = this.#timesOf(response);
    return ifError > 0 && left + ifError > 0;
  }

  /** The milliseconds until it is stale, and those after that for which each use is allowed. */
  #timesOf({ headers, policy: saved }: JudgedResponse) {
    const policy = CachePolicy.fromObject(saved);
    const directives = directivesOf(headers);
    const has = (...names: string[]) => names.some((name) => directives.has(name));
    const hasLifetime =
      'expires' in headers ||
      has('max-age', 's-maxage', 'no-cache') ||
      /no-cache/i.test(headers.pragma ?? '');
    const ttl = (hasLifetime ? undefined : this.defaults.ttl) ?? policy.maxAge() * 1000;
    const grace = (directive: string, otherwise = 0) => {
      if (has('must-revalidate', 'proxy-revalidate', 'no-cache')) return 0;
      return has(directive)
        ? Math.max(0, Number(directives.get(directive)) * 1000) || 0
        : otherwise;
    };
    return {
      left: ttl - policy.age() * 1000,
      whileRevalidating: grace('stale-while-revalidate', this.defaults.staleWhileRevalidate),
      ifError: grace('stale-if-error', this.defaults.staleIfError),
    };
  }
}

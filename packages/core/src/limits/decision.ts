/** The answer to `consume`. */
export interface RateDecision {
  /** When false, nothing was spent. */
  allowed: boolean;
  /** The name of the rule that decided. */
  rule: string;
  /** The rule's limit for each window. */
  limit: number;
  /** The rule's window, in milliseconds. */
  window: number;
  /** How much more could be spent now. */
  remaining: number;
  /** Milliseconds until this cost would be allowed: 0 if it was, `Infinity` if it never can be. */
  retryAfter: number;
  /** Milliseconds until all that has been spent is back. */
  resetAfter: number;
}

const seconds = (ms: number) => String(Math.ceil(ms / 1000));

/**
 * A decision as HTTP response headers: the four `RateLimit-` fields, and on a refusal that waiting
 * will cure, `Retry-After`. Times are whole seconds, rounded up.
 *
 * @example
 * ```ts
 * const decision = await limiter.consume('user:1');
 * new Response(null, { status: decision.allowed ? 204 : 429, headers: rateLimitHeaders(decision) });
 * ```
 */
export function rateLimitHeaders(decision: RateDecision): Record<string, string> {
  const { allowed, limit, window, remaining, retryAfter, resetAfter } = decision;
  const waits = !allowed && retryAfter !== Infinity;
  return {
    'RateLimit-Limit': String(limit),
    'RateLimit-Remaining': String(remaining),
    'RateLimit-Reset': seconds(waits ? retryAfter : resetAfter),
    'RateLimit-Policy': `${limit};w=${seconds(window)}`,
    ...(waits && { 'Retry-After': seconds(retryAfter) }),
  };
}

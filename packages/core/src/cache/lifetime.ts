import type { Policy, TierTtls } from './policy.js';

/** When an entry was written, goes stale and is gone, in milliseconds since 1970. */
export interface Lifetime {
  readonly writtenAt: number;
  readonly freshUntil: number;
  readonly expiresAt: number;
  /** The TTL that a read restarts; zero if it does not. */
  readonly slide: number;
  /** The latest that sliding can make `freshUntil`. */
  readonly slideUntil: number;
  /** What takes the place of the tiers' own TTLs. */
  readonly tierTtl: TierTtls | undefined;
}

/** Sliding rewrites an entry, so it waits until it would gain this part of the TTL. */
const SLIDE_STEP = 0.1;

const graceOf = (policy: Policy) => Math.max(policy.staleWhileRevalidate, policy.staleIfError);

/** How long an entry that is written now must be kept, at the most. */
export function retentionOf(policy: Policy): number {
  return policy.ttl + graceOf(policy);
}

export function startLifetime(policy: Policy, now: number): Lifetime {
  const longest = policy.sliding ? Math.min(policy.ttl, policy.maxTtl) : policy.ttl;
  const ttl = Math.ceil(longest * (1 - policy.jitter * Math.random()));
  const freshUntil = policy.freshUntil ?? now + ttl;
  return {
    writtenAt: now,
    freshUntil,
    expiresAt: freshUntil + graceOf(policy),
    slide: policy.sliding && ttl !== Infinity ? ttl : 0,
    slideUntil: now + policy.maxTtl,
    tierTtl: policy.tierTtl,
  };
}

/** The lifetime after a read at `now`, or `undefined` if that is not worth a write. */
export function slidLifetime(lifetime: Lifetime, now: number): Lifetime | undefined {
  const freshUntil = Math.min(now + lifetime.slide, lifetime.slideUntil);
  const gain = freshUntil - lifetime.freshUntil;
  if (lifetime.slide === 0 || now >= lifetime.freshUntil || gain <= 0) return undefined;
  if (gain < lifetime.slide * SLIDE_STEP && freshUntil < lifetime.slideUntil) return undefined;
  return { ...lifetime, freshUntil, expiresAt: lifetime.expiresAt + gain };
}

/** Whether a hit at `now` should start a reload. */
export function isDue({ writtenAt, freshUntil }: Lifetime, { refreshAhead }: Policy, now: number) {
  const ttl = freshUntil - writtenAt;
  // A window as long as the entry's whole lifetime would reload it on every hit.
  return now >= freshUntil - (refreshAhead < ttl ? refreshAhead : ttl / 2);
}

/** The TTL to give a store for something that must last until `time`. */
export function ttlUntil(time: number, now: number): number {
  return time - now > 1e14 ? Infinity : Math.max(1, time - now);
}

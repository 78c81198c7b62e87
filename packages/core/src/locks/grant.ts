import { createHash } from 'node:crypto';
import type { IDriver } from '../contract/driver.js';
import { escapeSegment } from '../contract/keys.js';
import { Lease } from '../coordination/lease.js';
import type { Namespace } from '../coordination/namespace.js';
import type { FencingTokens } from './fencing-tokens.js';
import type { Grant } from './lock.js';

// A counter for each name would have to stay for ever. Names share a fixed number of them instead.
const COUNTERS = 64;
const AMPLE_MS = 10_000;
const EMPTY = Buffer.alloc(0);

/** Where a lock is kept. `key` also names the channel that tells of its release. */
export interface LockKeys {
  key: string;
  counter: string;
}

export function keysOf(namespace: Namespace, name: string): LockKeys {
  const number = createHash('sha256').update(name).digest().readUInt8(0) % COUNTERS;
  const partition = namespace.partition('locks', String(number));
  return { key: `${partition}:held:${escapeSegment(name)}`, counter: `${partition}:token` };
}

/**
 * Takes the lease and a token. `undefined` when another holds the lock. The `ttl` starts again once
 * the token is drawn; until then the lease lasts for `meanwhile`.
 */
export async function tryGrant(
  driver: IDriver,
  tokens: FencingTokens,
  keys: LockKeys,
  ttl: number,
  meanwhile = ttl,
): Promise<Grant | undefined> {
  const { key, counter } = keys;
  const lease = await Lease.tryAcquire(driver, key, meanwhile);
  if (!lease) return undefined;
  const notice: Grant['notice'] = driver.capabilities.channels
    ? [{ type: 'publish', channel: key, message: EMPTY }]
    : [];
  try {
    const token = await tokens.draw(counter);
    // The lease stood before the token was drawn and stands after, so no later holder's is lower.
    const askedAt = performance.now();
    if (await lease.extend(ttl)) return { lease, token, ttl, askedAt, notice };
  } catch (error) {
    lease.release(notice).catch(() => {});
    throw error;
  }
  // A TTL shorter than these round trips must not look like a lock that another holds.
  return meanwhile < AMPLE_MS ? tryGrant(driver, tokens, keys, ttl, AMPLE_MS) : undefined;
}

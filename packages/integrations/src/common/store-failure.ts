import { BeamstoreError } from '@beamstore/core';

/**
 * For cache work beside a write or a request that must not fail because of it. The cache has
 * already reported a failing store through its `error` event. A caller's mistake is still thrown.
 */
export function ignoreStoreFailure(error: unknown): void {
  const code = error instanceof BeamstoreError && error.code;
  if (!code || code === 'INVALID_ARGUMENT' || code === 'LIMIT_EXCEEDED') throw error;
}

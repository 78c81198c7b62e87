import { createHash } from 'node:crypto';
import { describeArguments } from '@beamstore/core/adapter';

/** Stands in a key for values that may be long or secret. The order of fields does not count. */
export function fingerprint(...values: unknown[]): string {
  return createHash('sha256').update(describeArguments(values)).digest('base64url');
}

import { BeamstoreError, type SnapshotEntry } from '@beamstore/core';
import { Failures } from './failures.js';
import type { KeyvStorage } from './keyv-store.js';

/** A Keyv 5 or 6 instance. */
export interface ReadableKeyv {
  readonly store: KeyvStorage;
  readonly namespace?: string | undefined;
  /** Keyv 5 only. */
  readonly useKeyPrefix?: boolean;
  /** Keyv 5's name for `decode`. */
  deserializeData?(text: string): unknown;
  decode?(text: string): unknown;
}

type Decoded = { value?: unknown; expires?: number | null } | null | undefined;

async function decode(keyv: ReadableKeyv, text: string): Promise<Decoded> {
  try {
    return (await (keyv.deserializeData ?? keyv.decode)?.call(keyv, text)) as Decoded;
  } catch {
    // Without a namespace, the adapter also lists what other programs keep in its database.
    return undefined;
  }
}

/** A Keyv's values with their expiry times, for `cache.import`. It fails if the adapter does. */
export async function* keyvEntries(keyv: ReadableKeyv): AsyncGenerator<SnapshotEntry, void> {
  const storage = keyv?.store;
  if (typeof storage?.iterator !== 'function') {
    const message = 'keyvEntries needs a Keyv whose adapter has an iterator.';
    throw new BeamstoreError('MISSING_CAPABILITY', message);
  }
  const prefix = keyv.useKeyPrefix && keyv.namespace ? `${keyv.namespace}:` : '';
  const failures = new Failures(storage);
  try {
    // Keyv's own iterator gives no expiry times, and stops at the first value that is not Keyv's.
    for await (const [key, text] of failures.each(storage.iterator(storage.namespace))) {
      if (typeof key !== 'string' || !key.startsWith(prefix)) continue;
      const { value, expires } = (await decode(keyv, text as string)) ?? {};
      if (value === undefined) continue;
      yield { key: key.slice(prefix.length), value, expiresAt: expires ?? undefined };
    }
  } finally {
    failures.close();
  }
}

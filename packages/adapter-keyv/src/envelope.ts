// Keyv's adapters hold text, under keys that some of them keep short and plain.

import { createHash } from 'node:crypto';
import { BeamstoreError } from '@beamstore/core';

/** Keyv's own JSON, as some adapters read `expires` from it. `value` is base64. */
export interface Envelope {
  value: string;
  expires?: number | undefined;
  /** The key, if its name is a hash. */
  key?: string | undefined;
}

// Memcached takes 250 bytes and MySQL 255, and the adapter adds its namespace.
const LONGEST_NAME = 160;
const HASHED = '=';

/** Without `::`, which would hide the key from the iterator of @keyv/redis. */
export function nameOf(key: string): string {
  const name = encodeURIComponent(key);
  if (name.length <= LONGEST_NAME) return name;
  return HASHED + createHash('sha256').update(key).digest('hex');
}

export function keyOf(name: string, envelope: Envelope): string {
  return envelope.key ?? decodeURIComponent(name);
}

export function wrap(key: string, bytes: Buffer, expires: number | undefined): string {
  const hashed = nameOf(key).startsWith(HASHED);
  return JSON.stringify({
    value: bytes.toString('base64'),
    expires,
    key: hashed ? key : undefined,
  });
}

function parse(stored: unknown): Partial<Envelope> | null | undefined {
  try {
    return typeof stored === 'string' ? JSON.parse(stored) : (stored as Envelope);
  } catch {
    return undefined;
  }
}

export function isExpired(stored: unknown): boolean {
  return (parse(stored)?.expires ?? Infinity) <= Date.now();
}

/** `undefined` for nothing, and for what has expired in an adapter that does not notice. */
export function unwrap(stored: unknown): Envelope | undefined {
  if (stored === undefined || stored === null) return undefined;
  const envelope = parse(stored);
  if (typeof envelope?.value !== 'string') {
    throw new BeamstoreError('CORRUPT_DATA', 'A value in Keyv is not as Beamstore wrote it.');
  }
  return isExpired(envelope) ? undefined : (envelope as Envelope);
}

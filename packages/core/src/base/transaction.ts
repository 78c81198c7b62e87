// Commits and counters for engines that run in this process, so that each has only to supply
// plain reads and writes inside a transaction of its own.

import type { CommitResult } from '../contract/commit.js';
import type { CounterState } from '../contract/driver.js';
import type { QueueRecords } from './queue-table.js';
import { applyQueueChange, entryGuardHolds } from './queues.js';
import {
  type CommitRequest,
  type GuardRequest,
  type IncrementRequest,
  queuesIn,
  type Span,
  type WriteRequest,
  wrongType,
} from './requests.js';

/**
 * Exclusive, synchronous access to an engine at one instant. A key whose TTL has run out holds
 * nothing. A `ttl` is whole milliseconds from that instant, or `Infinity`.
 */
export interface Transaction {
  describe(key: string): { kind: 'value' | 'map' | 'queue'; ttl: number } | undefined;
  /** The bytes need only last until the next call. */
  getValue(key: string): Buffer | undefined;
  /** The bytes need only last until the next call. */
  getEntry(key: string, field: Buffer): Buffer | undefined;
  /** Replaces whatever the key holds. */
  setValue(key: string, value: Buffer, ttl: number): void;
  /** Called only for a key that holds something. */
  delete(key: string): void;
  /** Called only for a key that holds something. */
  expire(key: string, ttl: number): void;
  /** Makes the map if need be. Says whether the field was there. */
  putEntry(key: string, field: Buffer, value: Buffer): boolean;
  /** Says how many went. Deletes the map with its last entry. */
  removeEntries(key: string, span: Span): number;
  /** Queues a message for delivery after the transaction. */
  publish(channel: string, message: Buffer): void;
  /** Needed only for the `queues` capability. */
  queue?(key: string): QueueRecords;
}

function holds(transaction: Transaction, { key, field, entry, is }: GuardRequest): boolean {
  if (entry !== undefined)
    return entryGuardHolds(transaction.queue?.(key) as QueueRecords, entry, is);
  if (typeof is === 'string') {
    const found = field ? transaction.getEntry(key, field) : transaction.describe(key);
    return (found !== undefined) === (is === 'present');
  }
  const bytes = field ? transaction.getEntry(key, field) : transaction.getValue(key);
  return bytes !== undefined && is.equals(bytes);
}

function apply(transaction: Transaction, write: WriteRequest): number {
  switch (write.type) {
    case 'put':
      return Number(transaction.putEntry(write.key, write.field, write.value));
    case 'remove':
      return transaction.removeEntries(write.key, write.span);
    case 'publish':
      transaction.publish(write.channel, write.message);
      return 0;
    case 'queue':
      return applyQueueChange(transaction.queue?.(write.key) as QueueRecords, write.change);
  }
  const existed = transaction.describe(write.key) !== undefined;
  if (write.type === 'set') transaction.setValue(write.key, write.value, write.ttl);
  else if (existed && write.type === 'expire') transaction.expire(write.key, write.ttl);
  else if (existed) transaction.delete(write.key);
  return Number(existed);
}

/** Runs a commit. It throws only before its first write, unless the transaction itself does. */
export function applyCommit(transaction: Transaction, commit: CommitRequest): CommitResult {
  const expect = (key: string, kind: 'map' | 'queue') => {
    if ((transaction.describe(key)?.kind ?? kind) !== kind) throw wrongType(key, kind);
  };
  for (const key of commit.maps) expect(key, 'map');
  for (const key of queuesIn(commit.writes, commit.guards)) expect(key, 'queue');
  const failedGuard = commit.guards.findIndex((guard) => !holds(transaction, guard));
  if (failedGuard >= 0) return { committed: false, failedGuard };
  return { committed: true, replaced: commit.writes.map((write) => apply(transaction, write)) };
}

const INTEGER = /^(0|-?[1-9]\d{0,15})$/;

/** Runs an increment. */
export function applyIncrement(
  transaction: Transaction,
  key: string,
  { amount, min, max, ttl }: IncrementRequest,
): CounterState {
  const held = transaction.describe(key);
  const digits = held ? (transaction.getValue(key)?.toString('latin1', 0, 18) ?? '') : '0';
  const current = Number(digits);
  if (!INTEGER.test(digits) || !Number.isSafeInteger(current)) throw wrongType(key, 'counter');

  const left = held?.ttl ?? Infinity;
  const value = current + amount;
  if (value < min || value > max) return { applied: false, value: current, ttl: left };
  const lifetime = left === Infinity ? ttl : left;
  transaction.setValue(key, Buffer.from(String(value)), lifetime);
  return { applied: true, value, ttl: lifetime };
}

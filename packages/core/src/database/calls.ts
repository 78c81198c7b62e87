// The rules are synchronous, and a database is not. So a batch of calls first runs on no rows at
// all, which shows the rows that it reads. Those are loaded together, and the batch runs again,
// until a run reads nothing that is not loaded. Only that run counts.

import type { Awaitable } from '../base/base-store.js';
import type { CommitRequest, WriteRequest } from '../base/requests.js';
import { applyCommit } from '../base/transaction.js';
import type { CommitResult } from '../contract/commit.js';
import { partitionOf } from '../contract/keys.js';
import { BeamstoreError } from '../errors.js';
import { BufferedTransaction } from './buffered-transaction.js';
import type { DatabaseCall } from './call-scheduler.js';
import { RowCache } from './row-cache.js';
import type { LoadedRows, RowQuery } from './rows.js';

/** These come before a call's first write, so the rest of its batch can go on. */
const REFUSALS = ['WRONG_TYPE', 'GROUP_NOT_FOUND', 'CORRUPT_DATA'];
const BYTES_PER_WEIGHT = 4096;

function attempt(
  call: DatabaseCall,
  transaction: BufferedTransaction,
): PromiseSettledResult<unknown> {
  try {
    return { status: 'fulfilled', value: call.run(transaction) };
  } catch (reason) {
    const isRefusal = reason instanceof BeamstoreError && REFUSALS.includes(reason.code);
    if (isRefusal || transaction.isGuess) return { status: 'rejected', reason };
    throw reason;
  }
}

/** Gives each call's outcome, and the transaction that holds their writes. */
export async function runCalls(
  calls: DatabaseCall[],
  load: (query: RowQuery) => Awaitable<LoadedRows>,
  isLocked: boolean,
) {
  for (const rows = new RowCache(); ; await rows.load(load, isLocked)) {
    const transaction = new BufferedTransaction(rows);
    const outcomes = calls.map((call) => attempt(call, transaction));
    if (!transaction.isGuess) return { outcomes, transaction };
  }
}

function weightOf(write: WriteRequest): number {
  if (write.type === 'publish') return 1 + write.message.length / BYTES_PER_WEIGHT;
  if ('value' in write) return 1 + write.value.length / BYTES_PER_WEIGHT;
  if (write.type !== 'queue' || write.change.type !== 'append') return 1;
  return write.change.values.reduce((sum, { length }) => sum + 1 + length / BYTES_PER_WEIGHT, 0);
}

export function commitCall(commit: CommitRequest): DatabaseCall<CommitResult> {
  const { guards, writes } = commit;
  const keyed = guards[0] ?? writes.find((write) => 'key' in write);
  return {
    access: 'write',
    partition: keyed && partitionOf(keyed.key),
    channels: writes.filter((write) => 'channel' in write).map(({ channel }) => channel),
    weight: writes.reduce((sum, write) => sum + weightOf(write), guards.length),
    run(transaction) {
      // Every row first, so that a damaged one refuses the commit before it has written.
      for (const write of writes) if ('key' in write) transaction.describe(write.key);
      const result = applyCommit(transaction, commit);
      if (result.committed || !transaction.isGuess) return result;
      // Most guards hold. Going on as if they did finds all that the commit needs in one load.
      for (const guard of guards.slice(result.failedGuard + 1)) {
        applyCommit(transaction, { guards: [guard], writes: [], maps: new Set() });
      }
      return applyCommit(transaction, { ...commit, guards: [] });
    },
  };
}

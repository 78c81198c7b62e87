// Turns what callers pass into the checked, simpler forms that adapters receive.

import {
  checkArray,
  checkBytes,
  checkCount,
  checkInteger,
  checkOptions,
  checkPositive,
  checkText,
} from '../arguments.js';
import type { Commit, Guard, Write } from '../contract/commit.js';
import type { Bounds, IncrementOptions, RangeOptions } from '../contract/driver.js';
import { partitionOf } from '../contract/keys.js';
import { LIMITS } from '../contract/limits.js';
import { toMilliseconds, toTtl } from '../duration.js';
import { BeamstoreError, checkLimit, invalid, show } from '../errors.js';
import { checkId, checkQueueWrite, type QueueChange } from './queue-requests.js';

/** The fields from `start`, included, to `end`, excluded. Without `end`, to the last. */
export interface Span {
  start: Buffer;
  /** Never below `start`. */
  end: Buffer | undefined;
}

/** A checked `range` call. `limit` is above zero, and `Infinity` for all. */
export interface RangeRequest extends Span {
  reverse: boolean;
  offset: number;
  limit: number;
}

/** A checked guard. */
export interface GuardRequest {
  key: string;
  field: Buffer | undefined;
  /** Only for an adapter that declares `queueGuards`. */
  entry?: number;
  is: Buffer | 'present' | 'absent';
}

/** A checked write. `ttl` is whole milliseconds or `Infinity`. Both removals come as a span. */
export type WriteRequest =
  | { type: 'set'; key: string; value: Buffer; ttl: number }
  | { type: 'delete'; key: string }
  | { type: 'expire'; key: string; ttl: number }
  | { type: 'put'; key: string; field: Buffer; value: Buffer }
  | { type: 'remove'; key: string; span: Span }
  | { type: 'publish'; channel: string; message: Buffer }
  /** Only for an adapter that declares `queues`. */
  | { type: 'queue'; key: string; change: QueueChange };

/** A checked commit, inside one partition. */
export interface CommitRequest {
  guards: GuardRequest[];
  writes: WriteRequest[];
  /** The keys that it uses as maps. If one holds something else, fail with `WRONG_TYPE` before the guards. */
  maps: Set<string>;
  /** An adapter that declares `makesRoom` lets this one pass its limit of memory. */
  makesRoom?: true;
}

/** A checked `increment` call. The bounds are safe integers. */
export interface IncrementRequest {
  amount: number;
  min: number;
  max: number;
  ttl: number;
}

/** A checked `increment` call with `decay`. `hold` is whole milliseconds; `rate` may be `Infinity`. */
export interface DecayRequest {
  amount: number;
  max: number;
  hold: number;
  rate: number;
}

const EMPTY = Buffer.alloc(0);
const ZERO = Buffer.of(0);
const BOUNDS = ['gt', 'gte', 'lt', 'lte'] as const;
const RANGE_OPTIONS = [...BOUNDS, 'reverse', 'offset', 'limit'] as const;

export const checkKey = (key: unknown) => checkText(key, 'A key', LIMITS.keyBytes);
export const checkPrefix = (prefix: unknown) =>
  prefix === '' ? '' : checkText(prefix, 'A prefix', LIMITS.keyBytes);
export const checkChannel = (name: unknown) => checkText(name, 'A channel', LIMITS.keyBytes);
export const checkValue = (value: unknown) => checkBytes(value, 'A value', LIMITS.valueBytes);
export const checkField = (field: unknown) => checkBytes(field, 'A field', LIMITS.fieldBytes);

/** The lowest field above this one. */
const after = (field: Buffer) => Buffer.concat([field, ZERO]);

/** The span that holds just this field. */
export const spanOf = (field: Buffer): Span => ({ start: field, end: after(field) });

function toSpan({ gt, gte, lt, lte }: Bounds): Span {
  let start = gte === undefined ? EMPTY : checkField(gte);
  let end = lt === undefined ? undefined : checkField(lt);
  if (gt !== undefined && checkField(gt).compare(start) >= 0) start = after(checkField(gt));
  if (lte !== undefined && (!end || checkField(lte).compare(end) < 0)) end = after(checkField(lte));
  return { start, end: end && end.compare(start) < 0 ? start : end };
}

export function checkBounds(bounds: Bounds): Span {
  return toSpan(checkOptions(bounds, BOUNDS, 'a range'));
}

export function checkRange(options: RangeOptions): RangeRequest {
  const { reverse, offset = 0, limit = Infinity } = checkOptions(options, RANGE_OPTIONS, 'range');
  const { start, end } = toSpan(options);
  return {
    start,
    end,
    reverse: Boolean(reverse),
    offset: checkCount(offset, 'offset'),
    limit: limit === Infinity ? limit : checkCount(limit, 'limit'),
  };
}

export function checkIncrement(amount: number, options: IncrementOptions): IncrementRequest {
  const { min, max, ttl } = checkOptions(options, ['min', 'max', 'ttl', 'decay'], 'increment');
  return {
    amount: checkInteger(amount, 'The amount'),
    min: checkInteger(min ?? Number.MIN_SAFE_INTEGER, 'min'),
    max: checkInteger(max ?? Number.MAX_SAFE_INTEGER, 'max'),
    ttl: toTtl(ttl),
  };
}

export function checkDecay(amount: number, options: IncrementOptions): DecayRequest {
  const { max, decay = {} } = checkOptions(options, ['max', 'decay'], 'an increment with decay');
  const { hold = 0, rate } = checkOptions(decay, ['hold', 'rate'], 'decay');
  const ms = toMilliseconds(hold, 'hold');
  if (ms === Infinity || (ms === 0 && rate === undefined)) {
    throw invalid('hold', 'finite, and above zero unless there is a rate', hold);
  }
  return {
    amount: checkCount(amount, 'The amount'),
    max: checkCount(max ?? Number.MAX_SAFE_INTEGER, 'max'),
    hold: ms,
    rate: rate === undefined ? Infinity : checkPositive(rate, 'rate'),
  };
}

function checkGuard(guard: Guard): GuardRequest {
  const key = checkKey(guard?.key);
  const { field, entry, is } = guard;
  const checked: GuardRequest = {
    key,
    field: field === undefined ? undefined : checkField(field),
    is:
      is === 'present' || is === 'absent'
        ? is
        : checkBytes(is, `A guard's "is"`, LIMITS.valueBytes),
  };
  if (entry === undefined) return checked;
  if (field !== undefined) throw invalid(`A guard's field`, 'left out if it has an entry', field);
  return { ...checked, entry: checkId(entry) };
}

function checkWrite(write: Write): WriteRequest {
  if (write?.type === 'publish') {
    const message = checkBytes(write.message, 'A message', LIMITS.messageBytes);
    return { type: 'publish', channel: checkChannel(write.channel), message };
  }
  const key = checkKey(write?.key);
  switch (write.type) {
    case 'set':
      return { type: 'set', key, value: checkValue(write.value), ttl: toTtl(write.ttl) };
    case 'delete':
      return { type: 'delete', key };
    case 'expire':
      return { type: 'expire', key, ttl: toTtl(write.ttl ?? Number.NaN) };
    case 'put': {
      const value = checkBytes(write.value, `An entry's value`, LIMITS.entryBytes);
      return { type: 'put', key, field: checkField(write.field), value };
    }
    case 'remove':
      return { type: 'remove', key, span: spanOf(checkField(write.field)) };
    case 'removeRange':
      return { type: 'remove', key, span: checkBounds(write.bounds) };
    case 'append':
    case 'join':
    case 'leave':
    case 'acknowledge':
    case 'hold':
    case 'trim':
      return { type: 'queue', key, change: checkQueueWrite(write) };
    default: {
      const expected = `set, delete, expire, put, remove, removeRange, publish or one of a queue's`;
      throw invalid(`A write's type`, expected, (write as Write).type);
    }
  }
}

function checkOnePartition(steps: (GuardRequest | WriteRequest)[]): void {
  let first: string | undefined;
  let partition = '';
  for (const step of steps) {
    if (!('key' in step) || step.key === first) continue;
    if (first === undefined) {
      first = step.key;
      partition = partitionOf(first);
    } else if (partitionOf(step.key) !== partition) {
      throw new BeamstoreError(
        'CROSS_PARTITION',
        `A commit stays in one partition, but has ${show(first)} and ${show(step.key)}. Give its keys the same {tag}.`,
      );
    }
  }
}

/** Refuses a commit that uses one key as two kinds of thing. */
function checkKinds(writes: WriteRequest[], maps: Set<string>): void {
  const queues = queuesIn(writes);
  for (const write of writes) {
    if (write.type !== 'set' && write.type !== 'queue') continue;
    if (maps.has(write.key)) throw wrongType(write.key, 'map');
    if (write.type === 'set' && queues.has(write.key)) throw wrongType(write.key, 'queue');
  }
}

export function checkCommit(commit: Commit): CommitRequest {
  checkOptions(commit, ['guards', 'writes', 'makesRoom'], 'a commit');
  const givenGuards = checkArray(commit.guards ?? [], 'guards');
  const givenWrites = checkArray(commit.writes, 'writes');
  checkLimit('A commit', givenGuards.length + givenWrites.length, LIMITS.commitSteps, 'steps');
  const guards = givenGuards.map(checkGuard);
  const writes = givenWrites.map(checkWrite);
  checkOnePartition(guards.length === 0 ? writes : [...guards, ...writes]);

  const maps = new Set<string>();
  for (const guard of guards) if (guard.field) maps.add(guard.key);
  for (const write of writes)
    if (write.type === 'put' || write.type === 'remove') maps.add(write.key);
  if (maps.size > 0 || writes.some(({ type }) => type === 'queue')) checkKinds(writes, maps);
  return commit.makesRoom ? { guards, writes, maps, makesRoom: true } : { guards, writes, maps };
}

/** The keys that writes and guards use as queues. Check their type after that of the maps. */
export function queuesIn(
  writes: readonly WriteRequest[],
  guards?: readonly GuardRequest[],
): Set<string> {
  const keys = new Set<string>();
  if (guards) for (const guard of guards) if (guard.entry !== undefined) keys.add(guard.key);
  for (const write of writes) if (write.type === 'queue') keys.add(write.key);
  return keys;
}

/** The error for a map, counter or queue call on a key that holds something else. */
export function wrongType(key: string, wanted: 'map' | 'counter' | 'queue'): BeamstoreError {
  return new BeamstoreError(
    'WRONG_TYPE',
    `${show(key)} is used as a ${wanted}, but holds something else.`,
  );
}

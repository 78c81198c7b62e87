// The checked forms of queue calls, as adapters receive them.

import {
  checkArray,
  checkBytes,
  checkCount,
  checkOptions,
  checkPositive,
  checkText,
} from '../arguments.js';
import { LIMITS } from '../contract/limits.js';
import type { PeekOptions, QueueWrite, TakeOptions } from '../contract/queue.js';
import { type Duration, toMilliseconds } from '../duration.js';
import { BeamstoreError, checkLimit, invalid, show } from '../errors.js';

/** A checked change to a queue. `hold` is whole milliseconds. */
export type QueueChange =
  | { type: 'append'; values: Buffer[] }
  | { type: 'join'; group: string; from: 'first' | 'new' }
  | { type: 'leave'; group: string }
  | { type: 'acknowledge'; group: string; ids: number[] }
  | { type: 'hold'; group: string; id: number; deliveries: number; hold: number; token?: number }
  | { type: 'trim'; through: number };

/** A checked `take` call. */
export interface TakeRequest {
  group: string;
  limit: number;
  hold: number;
  claim: boolean;
  token?: number;
}

/** A checked `peek` call. */
export interface PeekRequest {
  from: number;
  limit: number;
}

const TAKE_OPTIONS = ['limit', 'hold', 'claim', 'token'] as const;

export const checkGroup = (group: unknown) => checkText(group, `A group's name`, LIMITS.groupBytes);

export function checkHold(hold: Duration, what = 'hold'): number {
  const ms = toMilliseconds(hold, what);
  checkLimit(what, ms, LIMITS.holdMilliseconds, 'ms');
  return ms;
}

function checkSize(count: number): number {
  checkLimit('A call on a queue', count, LIMITS.queueBatch, 'entries');
  return count;
}

function checkEach<T>(list: readonly unknown[], what: string, check: (item: unknown) => T): T[] {
  checkPositive(checkSize(checkArray(list, what).length), `The number of ${what}`);
  return Array.from(list, check);
}

export const checkId = (id: unknown) => checkCount(id, `An entry's id`);
/** Left out when there is none, since an adapter may pass the request on to one that knows no tokens. */
const checkToken = (token: unknown) =>
  token === undefined ? undefined : { token: checkPositive(token, 'token') };
const checkEntry = (value: unknown) => checkBytes(value, `An entry's value`, LIMITS.entryBytes);

export function checkQueueWrite(write: QueueWrite): QueueChange {
  switch (write.type) {
    case 'append':
      return { type: 'append', values: checkEach(write.values, 'values', checkEntry) };
    case 'trim':
      return { type: 'trim', through: checkId(write.through) };
    case 'join':
      return { type: 'join', group: checkGroup(write.group), from: checkStart(write.from) };
    case 'leave':
      return { type: 'leave', group: checkGroup(write.group) };
    case 'acknowledge': {
      const ids = checkEach(write.ids, 'ids', checkId);
      return { type: 'acknowledge', group: checkGroup(write.group), ids };
    }
    case 'hold':
      return {
        type: 'hold',
        group: checkGroup(write.group),
        id: checkId(write.id),
        deliveries: checkPositive(write.deliveries, 'deliveries'),
        hold: checkHold(write.hold),
        ...checkToken(write.token),
      };
  }
}

export function checkStart(from: unknown): 'first' | 'new' {
  if (from !== 'first' && from !== 'new') throw invalid('from', `'first' or 'new'`, from);
  return from;
}

export function checkTake(group: string, options: TakeOptions): TakeRequest {
  const { limit, hold, claim, token } = checkOptions(options, TAKE_OPTIONS, 'take');
  return {
    group: checkGroup(group),
    limit: checkSize(checkPositive(limit, 'limit')),
    hold: checkHold(hold),
    claim: Boolean(claim),
    ...checkToken(token),
  };
}

export function checkPeek(options: PeekOptions): PeekRequest {
  const { from = 0, limit } = checkOptions(options, ['from', 'limit'], 'peek');
  return { from: checkId(from), limit: checkSize(checkPositive(limit, 'limit')) };
}

/** The error for a `take` by a group that has not joined the queue. */
export function groupNotFound(key: string, group: string): BeamstoreError {
  const message = `${show(key)} has no group ${show(group)}. It has not joined, or it or the queue was deleted.`;
  return new BeamstoreError('GROUP_NOT_FOUND', message);
}

// Queues for engines that run in this process. Each has only to supply `QueueRecords`.

import type { Delivery, QueueEntry, QueueState } from '../contract/queue.js';
import { PendingEntries } from './queue-pending.js';
import {
  groupNotFound,
  type PeekRequest,
  type QueueChange,
  type TakeRequest,
} from './queue-requests.js';
import {
  ENTRIES,
  firstField,
  GROUPS,
  getNumbers,
  groupField,
  HEAD,
  hasField,
  idOf,
  type NumberRecord,
  pendingIn,
  putNumbers,
  type QueueRecords,
  removeOne,
  toNumbers,
  under,
  walk,
  withNumber,
} from './queue-table.js';
import type { GuardRequest } from './requests.js';

type ChangeOf<Type> = Extract<QueueChange, { type: Type }>;

/** The third number of a group whose pending entries have due records. */
const INDEXED = 1;

const headOf = (records: QueueRecords): NumberRecord =>
  getNumbers(records, HEAD) ?? [records.now * 1000, 0, 0];

function groupsOf(records: QueueRecords): QueueState['groups'] {
  return Array.from(walk(records, GROUPS), ({ field, value }) => {
    const [position, pending] = toNumbers(value);
    return { name: field.toString('utf8', GROUPS.length), position, pending };
  });
}

function shorten(records: QueueRecords, removed: number): number {
  const [last, length] = headOf(records);
  if (removed > 0) putNumbers(records, HEAD, [last, length - removed]);
  return removed;
}

function append(records: QueueRecords, { values }: ChangeOf<'append'>): number {
  const [last, length] = headOf(records);
  for (const [index, value] of values.entries())
    records.put(withNumber(ENTRIES, last + 1 + index), value);
  putNumbers(records, HEAD, [last + values.length, length + values.length]);
  return 0;
}

function join(records: QueueRecords, { group, from }: ChangeOf<'join'>): number {
  if (records.get(groupField(group))) return 1;
  const head = headOf(records);
  putNumbers(records, HEAD, head);
  putNumbers(records, groupField(group), [from === 'new' ? head[0] : 0, 0]);
  return 0;
}

function acknowledge(records: QueueRecords, { group, ids }: ChangeOf<'acknowledge'>): number {
  const pending = new PendingEntries(records, group);
  const ended = ids.filter((id) => pending.remove(id)).length;
  const state = getNumbers(records, groupField(group));
  if (state && ended > 0)
    putNumbers(records, groupField(group), [
      state[0],
      state[1] - ended,
      state[1] > ended ? state[2] : 0,
    ]);

  const groups = groupsOf(records);
  const isFinished = (id: number) =>
    groups.every(
      ({ name, position, pending }) =>
        id <= position && (pending === 0 || !records.get(withNumber(pendingIn(name), id))),
    );
  const finished = groups.length > 0 ? ids.filter(isFinished) : [];
  shorten(records, finished.filter((id) => removeOne(records, withNumber(ENTRIES, id))).length);
  return ended;
}

function hold(records: QueueRecords, change: ChangeOf<'hold'>): number {
  const { group, id, deliveries, hold, token } = change;
  const pending = new PendingEntries(records, group);
  const old = pending.get(id);
  if (old?.deliveries !== deliveries || !hasField(records, withNumber(ENTRIES, id))) return 0;
  if (token && old.token && token !== old.token) return 0;
  pending.set(id, { ...old, until: records.now + hold }, old);
  return 1;
}

/** Whether a guard on one of the queue's entries holds. */
export function entryGuardHolds(records: QueueRecords, id: number, is: GuardRequest['is']) {
  const field = withNumber(ENTRIES, id);
  if (typeof is === 'string') return hasField(records, field) === (is === 'present');
  return records.get(field)?.subarray(0, is.length).equals(is) ?? false;
}

/** Makes one change, and gives its count for the commit's `replaced`. */
export function applyQueueChange(records: QueueRecords, change: QueueChange): number {
  switch (change.type) {
    case 'append':
      return append(records, change);
    case 'join':
      return join(records, change);
    case 'leave':
      new PendingEntries(records, change.group).clear();
      return removeOne(records, groupField(change.group));
    case 'acknowledge':
      return acknowledge(records, change);
    case 'hold':
      return hold(records, change);
    case 'trim': {
      const end = withNumber(ENTRIES, change.through + 1);
      return shorten(records, records.remove({ start: ENTRIES, end }));
    }
  }
}

/** Runs a `peek`. */
export function applyPeek(records: QueueRecords, { from, limit }: PeekRequest): QueueEntry[] {
  const found = records.scan(under(ENTRIES, withNumber(ENTRIES, from)), limit);
  return found.map(({ field, value }) => ({ id: idOf(field), value }));
}

/** Runs a `take`. It throws only before its first write, unless the transaction itself does. */
export function applyTake(records: QueueRecords, key: string, request: TakeRequest): Delivery[] {
  const { group, limit, hold, claim, token = 0 } = request;
  const state = getNumbers(records, groupField(group));
  if (!state) throw groupNotFound(key, group);
  let [position, count, indexed] = state;
  const pending = new PendingEntries(records, group);
  const lacksIndex = count > 0 && !indexed;
  if (lacksIndex) pending.reindex();

  const until = records.now + hold;
  const taken: Delivery[] = [];
  for (const [id, old] of claim ? pending.overdue(limit) : []) {
    const [value, deliveries] = [records.get(withNumber(ENTRIES, id)), old.deliveries + 1];
    if (value) pending.set(id, { until, deliveries, token }, old);
    else if (pending.remove(id)) count--;
    taken.push({ id, value, deliveries });
  }
  const room = limit - taken.length;
  const fresh = room > 0 ? applyPeek(records, { from: position + 1, limit: room }) : [];
  for (const { id, value } of fresh) {
    pending.set(id, { until, deliveries: 1, token });
    taken.push({ id, value, deliveries: 1 });
    position = id;
  }
  if (taken.length > 0 || lacksIndex)
    putNumbers(records, groupField(group), [position, count + fresh.length, INDEXED]);
  return taken;
}

/** Runs a `describeQueue`. */
export function applyDescribeQueue(records: QueueRecords): QueueState | undefined {
  const head = getNumbers(records, HEAD);
  // Read even without a head, so that a database is asked for all three at once.
  const [first, groups] = [firstField(records, under(ENTRIES)), groupsOf(records)];
  if (!head) return undefined;
  const [last, length] = head;
  return { length, first: first ? idOf(first) : last + 1, last, groups };
}

// Queues for engines that run in this process. Each has only to supply `QueueRecords`.

import type { Delivery, QueueEntry, QueueState } from '../contract/queue.js';
import {
  groupNotFound,
  type PeekRequest,
  type QueueChange,
  type TakeRequest,
} from './queue-requests.js';
import {
  ENTRIES,
  GROUPS,
  getPair,
  groupField,
  HEAD,
  idOf,
  type Pair,
  pendingIn,
  putPair,
  type QueueRecords,
  removeOne,
  toPair,
  under,
  walk,
  withId,
} from './queue-table.js';

type Change<Type> = Extract<QueueChange, { type: Type }>;

const headOf = (records: QueueRecords): Pair => getPair(records, HEAD) ?? [records.now * 1000, 0];

function groupsOf(records: QueueRecords): QueueState['groups'] {
  return Array.from(walk(records, GROUPS), ({ field, value }) => {
    const [position, pending] = toPair(value);
    return { name: field.toString('utf8', GROUPS.length), position, pending };
  });
}

function shorten(records: QueueRecords, removed: number): number {
  const [last, length] = headOf(records);
  if (removed > 0) putPair(records, HEAD, [last, length - removed]);
  return removed;
}

function append(records: QueueRecords, { values }: Change<'append'>): number {
  const [last, length] = headOf(records);
  for (const [index, value] of values.entries())
    records.put(withId(ENTRIES, last + 1 + index), value);
  putPair(records, HEAD, [last + values.length, length + values.length]);
  return 0;
}

function join(records: QueueRecords, { group, from }: Change<'join'>): number {
  if (records.get(groupField(group))) return 1;
  const head = headOf(records);
  putPair(records, HEAD, head);
  putPair(records, groupField(group), [from === 'new' ? head[0] : 0, 0]);
  return 0;
}

function acknowledge(records: QueueRecords, { group, ids }: Change<'acknowledge'>): number {
  const pending = pendingIn(group);
  const ended = ids.filter((id) => removeOne(records, withId(pending, id))).length;
  const state = getPair(records, groupField(group));
  if (state && ended > 0) putPair(records, groupField(group), [state[0], state[1] - ended]);

  const groups = groupsOf(records);
  const isFinished = (id: number) =>
    groups.every(
      ({ name, position, pending }) =>
        id <= position && (pending === 0 || !records.get(withId(pendingIn(name), id))),
    );
  const finished = groups.length > 0 ? ids.filter(isFinished) : [];
  shorten(records, finished.filter((id) => removeOne(records, withId(ENTRIES, id))).length);
  return ended;
}

function hold(records: QueueRecords, { group, id, deliveries, hold }: Change<'hold'>): number {
  const field = withId(pendingIn(group), id);
  if (getPair(records, field)?.[1] !== deliveries || !records.get(withId(ENTRIES, id))) return 0;
  putPair(records, field, [records.now + hold, deliveries]);
  return 1;
}

/** Makes one change, and gives its count for the commit's `replaced`. */
export function applyQueueChange(records: QueueRecords, change: QueueChange): number {
  switch (change.type) {
    case 'append':
      return append(records, change);
    case 'join':
      return join(records, change);
    case 'leave':
      records.remove(under(pendingIn(change.group)));
      return removeOne(records, groupField(change.group));
    case 'acknowledge':
      return acknowledge(records, change);
    case 'hold':
      return hold(records, change);
    case 'trim': {
      const end = withId(ENTRIES, change.through + 1);
      return shorten(records, records.remove({ start: ENTRIES, end }));
    }
  }
}

/** Runs a `peek`. */
export function applyPeek(records: QueueRecords, { from, limit }: PeekRequest): QueueEntry[] {
  const found = records.scan(under(ENTRIES, withId(ENTRIES, from)), limit);
  return found.map(({ field, value }) => ({ id: idOf(field), value }));
}

function overdue(records: QueueRecords, pending: Buffer, limit: number): Delivery[] {
  const found: Delivery[] = [];
  for (const { field, value } of walk(records, pending)) {
    const [id, [until, deliveries]] = [idOf(field), toPair(value)];
    if (until > records.now) continue;
    const entry = { id, value: records.get(withId(ENTRIES, id)), deliveries: deliveries + 1 };
    if (found.push(entry) === limit) break;
  }
  return found;
}

/** Runs a `take`. It throws only before its first write, unless the transaction itself does. */
export function applyTake(records: QueueRecords, key: string, request: TakeRequest): Delivery[] {
  const { group, limit, hold, claim } = request;
  const state = getPair(records, groupField(group));
  if (!state) throw groupNotFound(key, group);
  const pending = pendingIn(group);
  const claimed = claim ? overdue(records, pending, limit) : [];
  const room = limit - claimed.length;
  const fresh = room > 0 ? applyPeek(records, { from: state[0] + 1, limit: room }) : [];
  const taken = [...claimed, ...fresh.map(({ id, value }) => ({ id, value, deliveries: 1 }))];

  let count = state[1] + fresh.length;
  for (const { id, value, deliveries } of taken) {
    if (value) putPair(records, withId(pending, id), [records.now + hold, deliveries]);
    else count -= removeOne(records, withId(pending, id));
  }
  if (taken.length > 0) putPair(records, groupField(group), [fresh.at(-1)?.id ?? state[0], count]);
  return taken;
}

/** Runs a `describeQueue`. */
export function applyDescribeQueue(records: QueueRecords): QueueState | undefined {
  const head = getPair(records, HEAD);
  if (!head) return undefined;
  const [last, length] = head;
  const first = applyPeek(records, { from: 0, limit: 1 })[0]?.id ?? last + 1;
  return { length, first, last, groups: groupsOf(records) };
}

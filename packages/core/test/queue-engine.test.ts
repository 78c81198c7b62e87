// The queues of engines in this process, on records that count what is read from them.

import {
  applyCommit,
  applyDescribeQueue,
  applyTake,
  type QueueChange,
} from '@beamstore/core/adapter';
import { expect, it } from 'vitest';
import { OrderedMap } from '../../adapter-memory/src/ordered-map.js';

const HOUR = 3_600_000;
const toText = (bytes) => bytes?.toString('latin1');
const toBytes = (text) => Buffer.from(text, 'latin1');

function countingQueue() {
  const map = new OrderedMap();
  const read = { records: 0, bytes: 0 };
  const counted = (value) => {
    read.records++;
    read.bytes += value.length;
    return toBytes(value);
  };
  const slice = ({ start, end }, limit) => {
    const low = map.rank(toText(start));
    return map.slice(low, Math.min(low + limit, map.rank(toText(end))));
  };
  const records = {
    now: 1000,
    get(field) {
      const value = map.get(toText(field));
      return value === undefined ? undefined : counted(value);
    },
    put: (field, value) => map.put(toText(field), toText(value)),
    remove: ({ start, end }) => map.remove(toText(start), toText(end)),
    scan: (span, limit) =>
      slice(span, limit).map(({ field, value }) => ({
        field: toBytes(field),
        value: counted(value),
      })),
    firstField: (span) => slice(span, 1).map(({ field }) => toBytes(field))[0],
  };
  const change = (change: QueueChange) =>
    applyCommit(
      { describe: () => undefined, queue: () => records },
      { guards: [], maps: new Set(), writes: [{ type: 'queue', key: 'q', change }] },
    );
  change({ type: 'join', group: 'g', from: 'first' });
  return {
    map,
    records,
    append: (count, value = Buffer.from('job')) =>
      change({ type: 'append', values: Array(count).fill(value) }),
    take: (limit, hold) => applyTake(records, 'q', { group: 'g', limit, hold, claim: true }),
    readBy(call) {
      Object.assign(read, { records: 0, bytes: 0 });
      call();
      return { ...read };
    },
  };
}

it('reads as much to take 100 entries when 50,000 are held as when none is', () => {
  const [few, many] = [0, 50_000].map((held) => {
    const { append, take, readBy } = countingQueue();
    append(held + 100);
    if (held > 0) take(held, HOUR);
    take(50, 0);
    return readBy(() => expect(take(100, HOUR)).toHaveLength(100));
  });
  expect(many).toEqual(few);
});

it('does not read a large first entry to append or to describe the queue', () => {
  const { records, append, readBy } = countingQueue();
  append(1, Buffer.alloc(500_000));
  expect(readBy(() => [append(1), applyDescribeQueue(records)]).bytes).toBeLessThan(200);
});

it('keeps the holds that version 0.1 stored, which have no due records', () => {
  const { map, records, append, take } = countingQueue();
  append(600);
  take(300, 2 * HOUR);
  const sooner = take(300, HOUR);
  map.remove('d', 'e');
  map.put('gg', map.get('gg').slice(0, 16));

  expect(take(1000, HOUR)).toEqual([]);
  records.now += HOUR;
  expect(take(1000, 9 * HOUR)).toEqual(sooner.map((entry) => ({ ...entry, deliveries: 2 })));
});

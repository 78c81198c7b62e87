import type { MapEntry } from '@beamstore/core';
import {
  type QueueRecords,
  type RangeRequest,
  type Span,
  type Transaction,
  wrongType,
} from '@beamstore/core/adapter';
import { Slot } from './heads.js';
import { AFTER_NUMBER, type Head, numberedKey, TAG } from './layout.js';
import { appendMessage } from './message-log.js';
import { justAfter, Ranks } from './ranks.js';
import { type KeyRange, ofMap, type Records } from './records.js';

function within({ id }: Head, { start, end }: Span): KeyRange {
  return {
    start: numberedKey(TAG.entry, id, start),
    end: end ? numberedKey(TAG.entry, id, end) : ofMap(TAG.entry, id).end,
  };
}

type Kind = 'map' | 'queue';

const isWhole = ({ start, end }: Span) => start.length === 0 && !end;

/** The contract's values, maps and queues, as records. */
export class LmdbTransaction implements Transaction {
  readonly records: Records;
  /** Whether a message has been added to the log. */
  published = false;
  readonly #slots = new Map<string, Slot>();
  readonly #ranks = new Map<number, Ranks>();

  constructor(records: Records) {
    this.records = records;
  }

  describe(key: string): ReturnType<Transaction['describe']> {
    const { head } = this.#slot(key);
    return head && { kind: head.kind, ttl: head.expiresAt - this.records.now };
  }

  getValue(key: string): Buffer | undefined {
    const { head } = this.#slot(key);
    return head?.kind === 'value' ? this.records.get(numberedKey(TAG.value, head.id)) : undefined;
  }

  getEntry(key: string, field: Buffer, kind: Kind = 'map'): Buffer | undefined {
    const map = this.#map(key, kind);
    return map && this.records.get(numberedKey(TAG.entry, map.id, field));
  }

  range(key: string, request: RangeRequest, kind: Kind = 'map'): MapEntry[] {
    const map = this.#map(key, kind);
    if (!map || request.offset >= map.count) return [];
    const span = request.offset > 0 ? this.#skip(map, request) : request;
    if (!span) return [];
    return this.records
      .read(within(map, span), { reverse: request.reverse, limit: request.limit })
      .map((record) => ({ field: record.key.subarray(AFTER_NUMBER), value: record.value }));
  }

  count(key: string, span: Span): number {
    const map = this.#map(key, 'map');
    if (!map) return 0;
    const [first, end] = this.#positions(map, span);
    return end - first;
  }

  setValue(key: string, value: Buffer, ttl: number): void {
    const slot = this.#slot(key);
    const head = slot.head?.kind === 'value' ? slot.head : slot.renew('value');
    this.records.put(numberedKey(TAG.value, head.id), value);
    slot.save({ ...head, expiresAt: this.records.now + ttl });
  }

  delete(key: string): void {
    this.#slot(key).erase();
  }

  expire(key: string, ttl: number): void {
    const slot = this.#slot(key);
    if (slot.head) slot.save({ ...slot.head, expiresAt: this.records.now + ttl });
  }

  putEntry(key: string, field: Buffer, value: Buffer, kind: Kind = 'map'): boolean {
    const slot = this.#slot(key);
    const map = this.#map(key, kind) ?? slot.renew(kind);
    const existed = this.records.upsert(numberedKey(TAG.entry, map.id, field), value);
    if (existed) return true;
    slot.save({ ...map, count: map.count + 1 });
    if (kind === 'map') this.#ranksOf(map).added(field, map.count + 1);
    return false;
  }

  removeEntries(key: string, span: Span, kind: Kind = 'map'): number {
    const map = this.#map(key, kind);
    if (!map) return 0;
    const keys = isWhole(span) ? undefined : this.records.removeRange(within(map, span));
    const removed = keys?.length ?? map.count;
    if (kind === 'map')
      for (const each of keys ?? []) this.#ranksOf(map).removed(each.subarray(AFTER_NUMBER));
    if (removed === map.count) this.#slot(key).erase();
    else if (removed > 0) this.#slot(key).save({ ...map, count: map.count - removed });
    return removed;
  }

  publish(channel: string, message: Buffer): void {
    appendMessage(this.records, channel, message);
    this.published = true;
  }

  queue(key: string): QueueRecords {
    return {
      now: this.records.now,
      get: (field) => this.getEntry(key, field, 'queue'),
      put: (field, value) => void this.putEntry(key, field, value, 'queue'),
      remove: (span) => this.removeEntries(key, span, 'queue'),
      scan: (span, limit) =>
        this.range(key, { ...span, reverse: false, offset: 0, limit }, 'queue'),
      firstField: (span) => {
        const queue = this.#map(key, 'queue');
        return queue && this.records.keys(within(queue, span), 1)[0]?.subarray(AFTER_NUMBER);
      },
    };
  }

  /** The positions of a span's first entry, and of the one after its last. */
  #positions(map: Head, { start, end }: Span): [first: number, end: number] {
    return [
      start.length === 0 ? 0 : this.#ranksOf(map).rankOf(start),
      end ? this.#ranksOf(map).rankOf(end) : map.count,
    ];
  }

  /** What is left of a range after its offset, if anything is. */
  #skip(map: Head, { start, end, reverse, offset }: RangeRequest): Span | undefined {
    const [first, after] = this.#positions(map, { start, end });
    if (offset >= after - first) return undefined;
    const field = this.#ranksOf(map).fieldAt(reverse ? after - 1 - offset : first + offset);
    return reverse ? { start, end: justAfter(field) } : { start: field, end };
  }

  #ranksOf({ id }: Head): Ranks {
    const ranks = this.#ranks.get(id) ?? new Ranks(this.records, id);
    this.#ranks.set(id, ranks);
    return ranks;
  }

  #slot(key: string): Slot {
    const slot = this.#slots.get(key) ?? new Slot(this.records, key);
    this.#slots.set(key, slot);
    return slot;
  }

  #map(key: string, kind: Kind): Head | undefined {
    const { head } = this.#slot(key);
    if (head && head.kind !== kind) throw wrongType(key, kind);
    return head;
  }
}

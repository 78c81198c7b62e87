import { type QueueRecords, type Span, type Transaction, wrongType } from '@beamstore/core/adapter';
import type { Keyspace } from './keyspace.js';
import { OrderedMap } from './ordered-map.js';

export const toText = (bytes: Buffer) => bytes.toString('latin1');
export const toBytes = (text: string) => Buffer.from(text, 'latin1');
export const toEntry = ({ field, value }: { field: string; value: string }) => ({
  field: toBytes(field),
  value: toBytes(value),
});

/** A queue's records. The class tells them from a map's entries. */
class QueueMap extends OrderedMap {}

const kindOf = (content: Buffer | OrderedMap) =>
  content instanceof QueueMap ? 'queue' : content instanceof OrderedMap ? 'map' : 'value';

/** Reads and writes on a keyspace. Nothing else runs meanwhile, so they need no locking. */
export class MemoryTransaction implements Transaction {
  readonly #keyspace: Keyspace;
  readonly #deliver: (channel: string, message: Buffer) => void;

  constructor(keyspace: Keyspace, deliver: (channel: string, message: Buffer) => void) {
    this.#keyspace = keyspace;
    this.#deliver = deliver;
  }

  describe(key: string): ReturnType<Transaction['describe']> {
    const slot = this.#keyspace.get(key);
    if (!slot) return undefined;
    return { kind: kindOf(slot.content), ttl: slot.expiresAt - this.#keyspace.now };
  }

  getValue(key: string): Buffer | undefined {
    const content = this.#keyspace.get(key)?.content;
    return content instanceof OrderedMap ? undefined : content;
  }

  getMap(key: string, kind: 'map' | 'queue' = 'map'): OrderedMap | undefined {
    const content = this.#keyspace.get(key)?.content;
    if (content && kindOf(content) !== kind) throw wrongType(key, kind);
    return content as OrderedMap | undefined;
  }

  getEntry(key: string, field: Buffer): Buffer | undefined {
    const value = this.getMap(key)?.get(toText(field));
    return value === undefined ? undefined : toBytes(value);
  }

  setValue(key: string, value: Buffer, ttl: number): void {
    // Outside Node's shared pool, where one small value would keep a whole slab alive.
    const content = Buffer.allocUnsafeSlow(value.length);
    content.set(value);
    this.#keyspace.set(key, { content, expiresAt: this.#keyspace.now + ttl });
  }

  delete(key: string): void {
    this.#keyspace.delete(key);
  }

  expire(key: string, ttl: number): void {
    const content = this.#keyspace.get(key)?.content;
    if (content) this.#keyspace.set(key, { content, expiresAt: this.#keyspace.now + ttl });
  }

  putEntry(key: string, field: Buffer, value: Buffer): boolean {
    return this.#change(key, 'map', (map) => map.put(toText(field), toText(value)));
  }

  removeEntries(key: string, { start, end }: Span): number {
    return this.#change(key, 'map', (map) => map.remove(toText(start), end && toText(end)));
  }

  publish(channel: string, message: Buffer): void {
    const copy = Buffer.from(message);
    queueMicrotask(() => this.#deliver(channel, copy));
  }

  queue(key: string): QueueRecords {
    let queue = this.getMap(key, 'queue');
    return {
      now: this.#keyspace.now,
      get(field) {
        const value = queue?.get(toText(field));
        return value === undefined ? undefined : toBytes(value);
      },
      put: (field, value) =>
        this.#change(key, 'queue', (map) => {
          queue = map;
          map.put(toText(field), toText(value));
        }),
      remove: ({ start, end }) =>
        this.#change(key, 'queue', (map) => map.remove(toText(start), end && toText(end))),
      scan({ start, end }, limit) {
        if (!queue) return [];
        const low = queue.rank(toText(start));
        return queue.slice(low, Math.min(low + limit, queue.rank(end && toText(end)))).map(toEntry);
      },
      firstField({ start, end }) {
        const low = queue?.rank(toText(start)) ?? 0;
        const [found] = queue?.slice(low, Math.min(low + 1, queue.rank(end && toText(end)))) ?? [];
        return found && toBytes(found.field);
      },
    };
  }

  #change<T>(key: string, kind: 'map' | 'queue', change: (map: OrderedMap) => T): T {
    const content = this.getMap(key, kind) ?? (kind === 'map' ? new OrderedMap() : new QueueMap());
    const expiresAt = this.#keyspace.get(key)?.expiresAt ?? Infinity;
    const result = change(content);
    if (content.count > 0) this.#keyspace.set(key, { content, expiresAt });
    else this.#keyspace.delete(key);
    return result;
  }
}

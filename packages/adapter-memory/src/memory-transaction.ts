import { type Span, type Transaction, wrongType } from '@beamstore/core/adapter';
import type { Keyspace } from './keyspace.js';
import { OrderedMap } from './ordered-map.js';

export const toText = (bytes: Buffer) => bytes.toString('latin1');
export const toBytes = (text: string) => Buffer.from(text, 'latin1');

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
    const kind = slot.content instanceof OrderedMap ? 'map' : 'value';
    return { kind, ttl: slot.expiresAt - this.#keyspace.now };
  }

  getValue(key: string): Buffer | undefined {
    const content = this.#keyspace.get(key)?.content;
    return content instanceof OrderedMap ? undefined : content;
  }

  getMap(key: string): OrderedMap | undefined {
    const content = this.#keyspace.get(key)?.content;
    if (Buffer.isBuffer(content)) throw wrongType(key, 'map');
    return content;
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
    return this.#changeMap(key, (map) => map.put(toText(field), toText(value)));
  }

  removeEntries(key: string, { start, end }: Span): number {
    return this.#changeMap(key, (map) => map.remove(toText(start), end && toText(end)));
  }

  publish(channel: string, message: Buffer): void {
    const copy = Buffer.from(message);
    queueMicrotask(() => this.#deliver(channel, copy));
  }

  #changeMap<T>(key: string, change: (map: OrderedMap) => T): T {
    const content = this.getMap(key) ?? new OrderedMap();
    const expiresAt = this.#keyspace.get(key)?.expiresAt ?? Infinity;
    const result = change(content);
    if (content.count > 0) this.#keyspace.set(key, { content, expiresAt });
    else this.#keyspace.delete(key);
    return result;
  }
}

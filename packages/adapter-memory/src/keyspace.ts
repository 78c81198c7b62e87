import { ExpiryWheel } from './expiry-wheel.js';
import type { OrderedMap } from './ordered-map.js';

/** What a key holds. */
export interface Slot {
  readonly content: Buffer | OrderedMap;
  readonly expiresAt: number;
}

interface SizedSlot extends Slot {
  readonly bytes: number;
}

/** The keys, with their lifetimes, their sizes and the order of their use. */
export class Keyspace {
  /** The bytes of all keys, values and entries. */
  bytes = 0;
  /** The part of `bytes` that is expiring values. */
  evictableBytes = 0;
  /** The instant that the current call runs at. */
  now = 0;

  readonly #clock: () => number;
  readonly #slots = new Map<string, SizedSlot>();
  /** Least recently used first. */
  readonly #evictable = new Set<string>();
  readonly #wheel = new ExpiryWheel(() => this.tick());

  constructor(clock: () => number) {
    this.#clock = clock;
  }

  /** Reads the clock, and frees what has expired. */
  tick(): void {
    this.now = Math.floor(this.#clock());
    for (const key of this.#wheel.due(this.now)) this.delete(key);
  }

  get(key: string): SizedSlot | undefined {
    const slot = this.#slots.get(key);
    if (!slot || slot.expiresAt > this.now) return slot;
    this.delete(key);
    return undefined;
  }

  /** Puts a value last in line for eviction. */
  touch(key: string): void {
    if (this.#evictable.delete(key)) this.#evictable.add(key);
  }

  /** Also to be called after a map has changed, to count its bytes again. */
  set(key: string, { content, expiresAt }: Slot): void {
    this.delete(key);
    const isValue = Buffer.isBuffer(content);
    const bytes = key.length + (isValue ? content.length : content.bytes);
    this.#slots.set(key, { content, expiresAt, bytes });
    this.bytes += bytes;
    if (expiresAt === Infinity) return;
    this.#wheel.add(key, expiresAt);
    if (isValue) {
      this.#evictable.add(key);
      this.evictableBytes += bytes;
    }
  }

  delete(key: string): void {
    const slot = this.#slots.get(key);
    if (!slot) return;
    this.#slots.delete(key);
    this.bytes -= slot.bytes;
    if (slot.expiresAt === Infinity) return;
    this.#wheel.remove(key, slot.expiresAt);
    if (this.#evictable.delete(key)) this.evictableBytes -= slot.bytes;
  }

  /** The bytes at a key that eviction cannot free. */
  pinnedBytes(key: string): number {
    return this.#evictable.has(key) ? 0 : (this.get(key)?.bytes ?? 0);
  }

  evictDownTo(maxBytes: number): void {
    if (this.bytes <= maxBytes) return;
    for (const key of this.#evictable) {
      this.delete(key);
      if (this.bytes <= maxBytes) return;
    }
  }

  keys(prefix: string): string[] {
    return [...this.#slots.keys()].filter((key) => key.startsWith(prefix) && this.get(key));
  }

  clear(): void {
    for (const key of this.#slots.keys()) this.delete(key);
    this.#wheel.stop();
  }
}

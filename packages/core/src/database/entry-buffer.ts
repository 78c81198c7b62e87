import type { MapEntry } from '../contract/driver.js';
import { firstPage, type StoredKey } from './row-cache.js';
import { only, rankOf, SpanSet, type TextSpan, toBytes } from './spans.js';

/** The entries of one map or queue: those that are stored, under changes that are not written yet. */
export class EntryBuffer {
  /** Written after the removals, so a field can be in both. */
  readonly puts = new Map<string, Buffer>();
  /** The removals that met stored entries. */
  readonly toDelete = new SpanSet();
  /** All removals. They do not depend on what is loaded, so every run asks for the same gaps. */
  readonly #removed = new SpanSet();
  /** Missing when the key is known to start empty. */
  readonly #stored: StoredKey | undefined;
  /** The fields of `puts` in order, from the first time that they are needed so. */
  #sorted: string[] | undefined;

  constructor(stored: StoredKey | undefined) {
    this.#stored = stored;
  }

  get(field: string): Buffer | undefined {
    return this.puts.get(field) ?? this.#storedAt(field)?.entry(field);
  }

  has(field: string): boolean {
    return this.puts.has(field) || this.#isStored(field);
  }

  put(field: string, value: Buffer): void {
    if (this.#sorted && !this.puts.has(field)) {
      this.#sorted.splice(rankOf(this.#sorted, field), 0, field);
    }
    this.puts.set(field, value);
  }

  /** Says how many went. It counts the stored ones without loading them. */
  remove(span: TextSpan): number {
    let count = 0;
    const [from, to] = this.#putsIn(span);
    for (const field of this.#sorted?.splice(from, to - from) ?? []) {
      this.puts.delete(field);
      if (!this.#isStored(field)) count++;
    }
    if (!this.#stored) return count;
    let stored = 0;
    for (const gap of this.#removed.gapsIn(span)) stored += this.#stored.count(gap);
    this.#removed.add(span);
    if (stored > 0) this.toDelete.add(span);
    return count + stored;
  }

  /** The first `limit` entries of a span. */
  scan(span: TextSpan, limit: number, withValue: boolean): MapEntry[] {
    const stored: MapEntry[] = [];
    for (const gap of this.#removed.gapsIn(span)) {
      if (!this.#stored || stored.length >= limit) break;
      stored.push(...this.#stored.range(gap, firstPage(limit), withValue));
    }
    const [from, to] = this.#putsIn(span);
    const put = (this.#sorted?.slice(from, Math.min(to, from + limit)) ?? []).map((field) => ({
      field: toBytes(field),
      value: this.puts.get(field) as Buffer,
    }));
    if (put.length === 0) return stored.slice(0, limit);
    // The sort is stable, so a put comes before the stored entry that it replaces.
    const all = [...put, ...stored].sort((low, high) => low.field.compare(high.field));
    return all.filter(({ field }, at) => !all[at - 1]?.field.equals(field)).slice(0, limit);
  }

  #storedAt(field: string): StoredKey | undefined {
    return this.#removed.has(field) ? undefined : this.#stored;
  }

  #isStored(field: string): boolean {
    return this.#storedAt(field)?.count(only(field)) === 1;
  }

  #putsIn([start, end]: TextSpan): [from: number, to: number] {
    this.#sorted ??= [...this.puts.keys()].sort();
    return [rankOf(this.#sorted, start), rankOf(this.#sorted, end)];
  }
}

import type { QueueRecords } from '../base/queue-table.js';
import { type RangeRequest, type Span, wrongType } from '../base/requests.js';
import type { Transaction } from '../base/transaction.js';
import type { MapEntry } from '../contract/driver.js';
import { EntryBuffer } from './entry-buffer.js';
import type { ChannelMessage } from './notifications.js';
import type { RowCache, StoredKey } from './row-cache.js';
import { type KeyHeader, type RowChanges, toHeader, toMeta } from './rows.js';
import { ALL_FIELDS, toBytes, toText, toTextSpan } from './spans.js';

/** A key as the transaction has left it so far. */
interface KeyState {
  readonly stored: StoredKey;
  /** What the database has, even if it has expired. */
  readonly old: KeyHeader | undefined;
  /** Missing if the key holds nothing. */
  header: KeyHeader | undefined;
  /** Whether the stored value and entries have expired, or been deleted or replaced. */
  isReplaced: boolean;
  /** Whether the key's row has to be written or deleted. */
  isChanged: boolean;
  value?: Buffer | undefined;
  entries?: EntryBuffer | undefined;
}

const EMPTY = Buffer.alloc(0);

/** Several calls can read one loaded row, and each must get bytes of its own. */
const copyOf = ({ field, value }: MapEntry) => ({
  field: Buffer.from(field),
  value: Buffer.from(value),
});

/**
 * The synchronous `Transaction` that the rules run on, over the rows that have been loaded. It only
 * notes what is written, so a run that met a row that was not loaded can be thrown away.
 */
export class BufferedTransaction implements Transaction {
  readonly now: number;
  readonly messages: ChannelMessage[] = [];
  readonly #rows: RowCache;
  readonly #keys = new Map<string, KeyState>();

  constructor(rows: RowCache) {
    this.#rows = rows;
    this.now = rows.now;
  }

  /** Whether this run will be thrown away, and only serves to find what to load. */
  get isGuess(): boolean {
    return this.#rows.isIncomplete;
  }

  describe(key: string): ReturnType<Transaction['describe']> {
    const { header } = this.#state(key);
    return header && { kind: header.kind, ttl: header.expiresAt - this.now };
  }

  getValue(key: string): Buffer | undefined {
    const { stored, header, isReplaced, value } = this.#state(key);
    if (isReplaced || (header && header.kind !== 'value')) return value;
    return stored.row(true)?.value ?? (header && EMPTY);
  }

  getEntry(key: string, field: Buffer): Buffer | undefined {
    return this.#entries(key, 'map').get(toText(field));
  }

  setValue(key: string, value: Buffer, ttl: number): void {
    this.#replace(key, { kind: 'value', size: 0, expiresAt: this.now + ttl }).value = value;
  }

  delete(key: string): void {
    this.#replace(key, undefined);
  }

  /** Frees the key's rows if it has expired. */
  sweep(key: string): void {
    if (!this.describe(key)) this.delete(key);
  }

  expire(key: string, ttl: number): void {
    this.#change(key, { expiresAt: this.now + ttl });
  }

  putEntry(key: string, field: Buffer, value: Buffer): boolean {
    const [entries, text] = [this.#entries(key, 'map'), toText(field)];
    const existed = entries.has(text);
    entries.put(text, value);
    if (!existed) this.#change(key, { kind: 'map', size: this.#sizeOf(key) + 1 });
    return existed;
  }

  removeEntries(key: string, span: Span): number {
    const count = this.#entries(key, 'map').remove(toTextSpan(span));
    if (count === 0) return 0;
    if (count === this.#sizeOf(key) && !this.isGuess) this.delete(key);
    else this.#change(key, { kind: 'map', size: this.#sizeOf(key) - count });
    return count;
  }

  publish(channel: string, message: Buffer): void {
    this.messages.push({ channel, message });
  }

  queue(key: string): QueueRecords {
    const entries = this.#entries(key, 'queue');
    return {
      now: this.now,
      get(field) {
        const value = entries.get(toText(field));
        return value && Buffer.from(value);
      },
      put: (field, value) => {
        if (!this.describe(key)) this.#change(key, { kind: 'queue' });
        entries.put(toText(field), value);
      },
      remove: (span) => entries.remove(toTextSpan(span)),
      scan: (span, limit) => entries.scan(toTextSpan(span), limit, true).map(copyOf),
      firstField: (span) => entries.scan(toTextSpan(span), 1, false)[0]?.field,
    };
  }

  /** Does not see this transaction's own writes. */
  range(key: string, range: RangeRequest): MapEntry[] {
    const { stored, isReplaced } = this.#stateOf(key, 'map');
    return isReplaced ? [] : stored.range(toTextSpan(range), range, true).map(copyOf);
  }

  /** Does not see this transaction's own writes. */
  count(key: string, span: Span): number {
    const { stored, isReplaced } = this.#stateOf(key, 'map');
    const isWhole = span.start.length === 0 && !span.end;
    return isWhole || isReplaced ? this.#sizeOf(key) : stored.count(toTextSpan(span));
  }

  changes(): Omit<RowChanges, 'notifications'> {
    const all: Omit<RowChanges, 'notifications'> = {
      deletedKeys: [],
      deletedEntries: [],
      keys: [],
      entries: [],
    };
    for (const [key, state] of this.#keys) {
      const { stored, old, header, isReplaced, isChanged, entries } = state;
      const { name } = stored;
      if (isChanged && header) {
        const expiresAt = header.expiresAt === Infinity ? null : header.expiresAt;
        const value = isReplaced ? (state.value ?? EMPTY) : null;
        all.keys.push({ name, meta: toMeta(header, key, name), expiresAt, value });
      } else if (isChanged && old) all.deletedKeys.push(name);
      const dropsAll = isChanged && isReplaced && old && old.kind !== 'value';
      for (const span of dropsAll ? [ALL_FIELDS] : (entries?.toDelete.spans ?? [])) {
        all.deletedEntries.push(stored.spanOf(span));
      }
      for (const [field, value] of entries?.puts ?? []) {
        all.entries.push({ name, field: toBytes(field), value });
      }
    }
    return all;
  }

  #state(key: string): KeyState {
    let state = this.#keys.get(key);
    if (state) return state;
    const stored = this.#rows.get(key);
    const row = stored.row(false);
    const old = row && toHeader(row);
    const header = old && old.expiresAt > this.now ? old : undefined;
    // Until the row is loaded, its value and entries are asked for too, to come in the same load.
    state = { stored, old, header, isReplaced: stored.isLoaded && !header, isChanged: false };
    this.#keys.set(key, state);
    return state;
  }

  #stateOf(key: string, kind: 'map' | 'queue'): KeyState {
    const state = this.#state(key);
    if ((state.header?.kind ?? kind) !== kind) throw wrongType(key, kind);
    return state;
  }

  #entries(key: string, kind: 'map' | 'queue'): EntryBuffer {
    const state = this.#stateOf(key, kind);
    state.entries ??= new EntryBuffer(state.isReplaced ? undefined : state.stored);
    return state.entries;
  }

  #sizeOf(key: string): number {
    return this.#state(key).header?.size ?? 0;
  }

  #change(key: string, change: Partial<KeyHeader>): void {
    const state = this.#state(key);
    state.header = { kind: 'value', size: 0, expiresAt: Infinity, ...state.header, ...change };
    state.isChanged = true;
  }

  #replace(key: string, header: KeyHeader | undefined): KeyState {
    const fresh = { isReplaced: true, isChanged: true, value: undefined, entries: undefined };
    return Object.assign(this.#state(key), fresh, { header });
  }
}

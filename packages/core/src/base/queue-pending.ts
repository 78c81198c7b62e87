import {
  dueIn,
  getNumbers,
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

/** A pending entry's hold. `token` is 0 if it was taken without one. */
export interface EntryHold {
  until: number;
  deliveries: number;
  token: number;
}

/** The end that a hold is given once it has run out, so that all of those sort by id. */
const OVERDUE = 0;
/** Bounds the work of one take when a great many holds run out together. */
const MARK_AT_ONCE = 256;
const NOTHING = Buffer.alloc(0);

const toHold = ([until, deliveries, token]: NumberRecord) => ({ until, deliveries, token });

/**
 * One group's pending entries. Each has a record by id, and a due record by the end of its hold, so
 * finding those that are overdue never visits one that is not.
 */
export class PendingEntries {
  readonly #records: QueueRecords;
  readonly #byId: Buffer;
  readonly #byEnd: Buffer;

  constructor(records: QueueRecords, group: string) {
    this.#records = records;
    this.#byId = pendingIn(group);
    this.#byEnd = dueIn(group);
  }

  get(id: number): EntryHold | undefined {
    const numbers = getNumbers(this.#records, withNumber(this.#byId, id));
    return numbers && toHold(numbers);
  }

  /** `old` is the hold that the entry has now, if it has one. */
  set(id: number, { until, deliveries, token }: EntryHold, old?: EntryHold): void {
    if (old) removeOne(this.#records, this.#dueField(old.until, id));
    putNumbers(this.#records, withNumber(this.#byId, id), [until, deliveries, token]);
    this.#records.put(this.#dueField(until, id), NOTHING);
  }

  /** Says whether it was pending. */
  remove(id: number): boolean {
    const old = this.get(id);
    if (!old) return false;
    removeOne(this.#records, this.#dueField(old.until, id));
    removeOne(this.#records, withNumber(this.#byId, id));
    return true;
  }

  clear(): void {
    this.#records.remove(under(this.#byId));
    this.#records.remove(under(this.#byEnd));
  }

  /** Makes the due records of a group that was last changed by a version without them. */
  reindex(): void {
    this.#records.remove(under(this.#byEnd));
    for (const { field, value } of walk(this.#records, this.#byId))
      this.#records.put(this.#dueField(toNumbers(value)[0], idOf(field)), NOTHING);
  }

  /** Up to `limit` entries whose hold has run out, lowest id first. */
  overdue(limit: number): [id: number, hold: EntryHold][] {
    const past = (until: number) => this.#dueField(until, Infinity);
    const lapsed = { start: past(OVERDUE), end: past(this.#records.now) };
    for (const { field } of this.#records.scan(lapsed, Math.max(limit, MARK_AT_ONCE))) {
      const hold = this.#lapsedHold(field);
      if (hold) this.set(idOf(field), { ...hold, until: OVERDUE }, hold);
    }
    return this.#records
      .scan({ start: this.#byEnd, end: past(OVERDUE) }, limit)
      .flatMap(({ field }) => {
        const hold = this.#lapsedHold(field);
        return hold ? [[idOf(field), hold]] : [];
      });
  }

  /** The hold of a due record. One that a version without due records has renewed gets a new one. */
  #lapsedHold(field: Buffer): EntryHold | undefined {
    const id = idOf(field);
    const hold = this.get(id);
    if (hold && this.#dueField(hold.until, id).equals(field)) return hold;
    removeOne(this.#records, field);
    if (hold) this.set(id, hold);
    return undefined;
  }

  #dueField(until: number, id: number): Buffer {
    return withNumber(withNumber(this.#byEnd, until), id);
  }
}

// Each property is a value of its own, for the sake of its TTL. A route's index lists them all.
// Whoever may be the one to remove a job from its queue notes the job's entry in the index, in the
// same commit. So whatever a crash leaves can be told from the properties of a job that still waits.

import { checkOptions, checkText, isObject } from '../../arguments.js';
import type { Guard, Write } from '../../contract/commit.js';
import type { IDriver, MapEntry } from '../../contract/driver.js';
import { escapeSegment } from '../../contract/keys.js';
import type { QueueEntry } from '../../contract/queue.js';
import { toTtl } from '../../duration.js';
import { toStorable } from '../../encoding/plain-data.js';
import { pack, unpack } from '../../encoding/versioned.js';
import { BeamstoreError, checkLimit, invalid, show } from '../../errors.js';
import type { PropertyTtl } from '../types.js';
import type { EntryGuards } from './entry-guards.js';

/** A property that is ready to be stored. */
export interface Property {
  name: string;
  value: Buffer;
  ttl: number;
}

const MAX_PROPERTIES = 1000;
const MAX_NAME_BYTES = 256;
const MAX_VALUE_BYTES = 64 * 1024 * 1024;
const SWEEP_PAGE = 256;
const CLEAR_PAGE = 1000;

function checkNames(names: unknown[]): string[] {
  checkLimit('A job', names.length, MAX_PROPERTIES, 'properties');
  return names.map((name) => checkText(name, `A property's name`, MAX_NAME_BYTES));
}

export function checkProperties(given: object, ttl: PropertyTtl | undefined): Property[] {
  if (!isObject(given) || Symbol.iterator in given)
    throw invalid('properties', 'a plain object', given);
  const names = checkNames(Object.keys(given));
  const ttls = isObject(ttl) && new Map(Object.entries(checkOptions(ttl, names, 'A TTL by name')));
  return names
    .filter((name) => given[name] !== undefined)
    .map((name) => {
      const what = `The property ${show(name)}`;
      const value = pack([toStorable(given[name], what, 'INVALID_ARGUMENT')]);
      checkLimit(what, value.length, MAX_VALUE_BYTES);
      return { name, value, ttl: toTtl(ttls ? ttls.get(name) : (ttl as number | undefined)) };
    });
}

const fieldOf = (slot: string, name = '') => Buffer.from(`${slot}:${name}`);
const slotOf = ({ field }: MapEntry) => field.toString('utf8', 0, field.indexOf(':'));
const nameOf = ({ field }: MapEntry) => field.toString('utf8', field.indexOf(':') + 1);
const entryOf = ({ value }: MapEntry) => unpack<[number | null]>(value, `A job's index`)[0];

/** The properties of a route's jobs. A job's are under one name, its slot. */
export class Properties {
  readonly #driver: IDriver;
  readonly #queue: string;
  readonly #index: string;
  readonly #guards: EntryGuards;
  #sweptTo: Buffer | undefined;

  constructor(driver: IDriver, partition: string, queue: string, guards: EntryGuards) {
    this.#guards = guards;
    this.#driver = driver;
    this.#queue = queue;
    this.#index = `${partition}:properties`;
  }

  writes(slot: string, properties: Property[], entry: number | null = null): Write[] {
    return properties.flatMap(({ name, value, ttl }) => [
      { type: 'set', key: this.#keyOf(slot, name), value, ttl },
      this.note(slot, entry, name),
    ]);
  }

  /** Says that the slot's properties are to go once this entry has left the queue. */
  note(slot: string, entry: number | null, name = ''): Write {
    return { type: 'put', key: this.#index, field: fieldOf(slot, name), value: pack([entry]) };
  }

  async get<T>(slot: string, names: string[]): Promise<Partial<T>> {
    const records = await this.#driver.getMany(
      checkNames(names).map((name) => this.#keyOf(slot, name)),
    );
    const found = records.flatMap((record, at) =>
      record ? [[names[at], unpack(record, `A job's property`)[0]]] : [],
    );
    return Object.fromEntries(found);
  }

  async set(slot: string, properties: Property[], entry: QueueEntry): Promise<void> {
    checkNames([...new Set([...(await this.#names(slot)), ...properties.map(({ name }) => name)])]);
    await this.#change(entry, this.writes(slot, properties, entry.id));
  }

  async delete(slot: string, names: string[], entry: QueueEntry): Promise<void> {
    const writes = checkNames(names).flatMap((name) => this.#erasure(slot, name));
    await this.#change(entry, writes);
  }

  /** The writes that put a slot's properties under another as well, with what is left of their TTLs. */
  async copy(from: string, to: string): Promise<Write[]> {
    const reads = (await this.#names(from)).map(async (name) => {
      const key = this.#keyOf(from, name);
      const [value, ttl] = await Promise.all([this.#driver.get(key), this.#driver.ttl(key)]);
      return value && ttl ? [{ name, value, ttl }] : [];
    });
    return this.writes(to, (await Promise.all(reads)).flat());
  }

  /** The writes that remove a slot's properties. */
  async erasure(slot: string): Promise<Write[]> {
    return (await this.#names(slot)).flatMap((name) => this.#erasure(slot, name));
  }

  /** Removes the properties of those of these jobs that have left the queue. */
  async release(slots: Iterable<string>): Promise<void> {
    if ((await this.#driver.count(this.#index)) === 0) return;
    await Promise.all(Array.from(slots, (slot) => this.#release(slot)));
  }

  /** Looks through the next part of the index for what a crash has left. */
  async sweep(): Promise<void> {
    const page = await this.#driver.range(this.#index, { gt: this.#sweptTo, limit: SWEEP_PAGE });
    this.#sweptTo = page[SWEEP_PAGE - 1]?.field;
    const noted = page.filter((listed) => entryOf(listed) !== null);
    if (noted.length > 0) await this.release(new Set(noted.map(slotOf)));
  }

  async clear(): Promise<void> {
    for (;;) {
      const page = await this.#driver.range(this.#index, { limit: CLEAR_PAGE });
      if (page.length === 0) return;
      await this.#erase(page, []);
    }
  }

  async #change(entry: QueueEntry, writes: Write[]): Promise<void> {
    const guards = this.#guards.unchanged(entry);
    if ((await this.#driver.commit({ guards, writes })).committed) return;
    const message = 'The job is no longer in its queue, so its properties were not changed.';
    throw new BeamstoreError('JOB_LOST', message);
  }

  async #release(slot: string): Promise<void> {
    const listed = await this.#listed(slot);
    const note = listed.find((one) => entryOf(one) !== null);
    if (!note) return;
    const entry = entryOf(note) as number;
    const [found] = await this.#driver.peek(this.#queue, { from: entry, limit: 1 });
    if (found?.id === entry) return;
    // A failover after those reads may undo the job's end, or the note.
    const noted = { key: this.#index, field: note.field, is: note.value };
    await this.#erase(listed, [...this.#guards.absent(entry), noted]);
  }

  async #erase(listed: MapEntry[], guards: Guard[]): Promise<void> {
    const writes = listed.flatMap((one) => this.#erasure(slotOf(one), nameOf(one)));
    await this.#driver.commit({ guards, writes });
  }

  #erasure(slot: string, name: string): Write[] {
    return [
      { type: 'delete', key: this.#keyOf(slot, name) },
      { type: 'remove', key: this.#index, field: fieldOf(slot, name) },
    ];
  }

  #listed(slot: string): Promise<MapEntry[]> {
    return this.#driver.range(this.#index, { gte: fieldOf(slot), lt: Buffer.from(`${slot};`) });
  }

  async #names(slot: string): Promise<string[]> {
    return (await this.#listed(slot)).map(nameOf).filter((name) => name !== '');
  }

  #keyOf(slot: string, name: string): string {
    return `${this.#index}:${slot}:${escapeSegment(name)}`;
  }
}

// A delayed job waits beside its route's queue, and one commit moves it there when it is due. Until
// then it has no entry, so it uses no attempt, and no take or trim comes across it.

import type { Guard, Write } from '../../contract/commit.js';
import type { IDriver, MapEntry } from '../../contract/driver.js';
import { decodeInteger, encodeInteger } from '../../encoding/ordered-integer.js';
import { pack, unpack } from '../../encoding/versioned.js';

/** Consumers look this far ahead at each poll. They have to be told of a job that is due sooner. */
export const LOOKAHEAD_MS = 2000;
const PAGE = 256;
const BATCH_BYTES = 8 * 1024 * 1024;

/** Sorts by time, and then in the order of one sender's calls. */
export const delayedField = (dueAt: number, sequence: number, id: string) =>
  Buffer.concat([encodeInteger(dueAt), encodeInteger(sequence), Buffer.from(id)]);

function toListed({ field, value }: MapEntry) {
  const [id, bytes] = unpack<[string, number]>(value, 'A delayed job');
  return { field, id, bytes, dueAt: Number(decodeInteger(field)) };
}

type Listed = ReturnType<typeof toListed>;

/** The delayed jobs of one route. Records are kept out of the index, so it is cheap to poll. */
export class DelayedJobs {
  readonly #driver: IDriver;
  readonly #index: string;

  constructor(driver: IDriver, partition: string) {
    this.#driver = driver;
    this.#index = `${partition}:delayed`;
  }

  writes(field: Buffer, id: string, record: Buffer): Write[] {
    return [
      { type: 'set', key: this.#keyOf(id), value: record },
      { type: 'put', key: this.#index, field, value: pack([id, record.length]) },
    ];
  }

  count(): Promise<number> {
    return this.#driver.count(this.#index);
  }

  async has(field: Buffer): Promise<boolean> {
    return (await this.#driver.entry(this.#index, field)) !== undefined;
  }

  /**
   * Moves a batch of due jobs with the writes of `append`. Gives the time at which to call again,
   * or `undefined` if nothing is due within the lookahead.
   */
  async moveDue(append: (records: Buffer[]) => Write[]): Promise<number | undefined> {
    const page = await this.#page(encodeInteger(Date.now() + LOOKAHEAD_MS));
    const now = Date.now();
    let total = 0;
    const due = page.filter(({ dueAt, bytes }) => {
      total += bytes;
      return dueAt <= now && total <= BATCH_BYTES;
    });
    if (due.length === 0) return page[0]?.dueAt;

    const found = await this.#driver.getMany(due.map(({ id }) => this.#keyOf(id)));
    // Of the consumers that race to move a job, one does. A record that was evicted is given up.
    const guards = due.flatMap(({ field, id }, index): Guard[] => [
      { key: this.#index, field, is: 'present' },
      { key: this.#keyOf(id), is: found[index] ? 'present' : 'absent' },
    ]);
    const records = found.filter((record) => record !== undefined);
    const writes = [...this.#erasure(due), ...(records.length > 0 ? append(records) : [])];
    await this.#driver.commit({ guards, writes });
    return now;
  }

  async clear(): Promise<void> {
    for (let page = await this.#page(); page.length > 0; page = await this.#page())
      await this.#driver.commit({ writes: this.#erasure(page) });
  }

  async #page(lt?: Buffer): Promise<Listed[]> {
    return (await this.#driver.range(this.#index, { lt, limit: PAGE })).map(toListed);
  }

  #erasure(jobs: Listed[]): Write[] {
    return jobs.flatMap(({ field, id }) => [
      { type: 'remove', key: this.#index, field },
      { type: 'delete', key: this.#keyOf(id) },
    ]);
  }

  #keyOf(id: string): string {
    return `${this.#index}:${id}`;
  }
}

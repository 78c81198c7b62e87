import { setTimeout as sleep } from 'node:timers/promises';
import { decodeInteger } from '../../encoding/ordered-integer.js';
import { BeamstoreError, show, throwIfAborted } from '../../errors.js';
import { BATCH_ELEMENTS, inBatches } from '../batch-size.js';
import {
  CHUNK,
  type Chunk,
  chunkField,
  chunkStart,
  decodeChunk,
  splitChunk,
} from '../lane/arrivals.js';
import type { Head } from '../lane/head.js';
import { Lane } from '../lane/lane.js';
import { type Entry, payloadBytes } from '../lane/record.js';
import type { FollowOptions } from '../options.js';
import type { Batches, Reading } from '../read/read-elements.js';
import { findStart, type Start } from './follow-start.js';
import { WakeUp } from './wake-up.js';

const RETRY_MS = 200;

/** The wanted elements of a stretch of the log, and the arrival that comes after the stretch. */
interface Stretch {
  entries: Entry[];
  /** The first arrival in the stretch whose element has been removed. */
  firstMissing: number | undefined;
  next: number;
}

/** Gives a lane's elements in the order they arrived. Messages only wake it; the log is the truth. */
export class Follower {
  readonly #options: FollowOptions;
  readonly #reading: Reading;
  readonly #wakeUp = new WakeUp();
  #lane: Lane;

  constructor(lane: Lane, options: FollowOptions, reading: Reading) {
    this.#lane = lane;
    this.#options = options;
    this.#reading = reading;
  }

  async *batches(): Batches {
    const { driver, item, stream } = this.#lane;
    this.#reading.stopped.addEventListener('abort', () => this.#wakeUp.signal());
    try {
      await this.#wakeUp.listen(driver, item.keys.changes, stream);
      const start = await this.#waitForStart();
      if (start) yield* this.#from(start);
    } finally {
      await this.#wakeUp.close();
    }
  }

  async #waitForStart(): Promise<Start | undefined> {
    const { driver, item, stream } = this.#lane;
    const types = this.#options.type ? [this.#options.type] : (['Packet', 'Frame'] as const);
    const lanes = types.map((type) => new Lane(driver, item, stream, type));
    let options = this.#options;
    for (;;) {
      const heads = await this.#patiently(() => Promise.all(lanes.map((lane) => lane.head())));
      const used = heads.findIndex(({ arrivals }) => arrivals > 0);
      const head = heads[Math.max(used, 0)] as Head;
      const lane = lanes[Math.max(used, 0)] as Lane;
      const start = await this.#patiently(() => findStart(lane, head, options));
      this.#lane = lane;
      if (start && used >= 0) return start;
      if (head.ended) return undefined;
      // On a stream that was empty, 'latest' means all that is to come.
      if (options.from === 'latest') options = { ...options, from: 'first' };
      await this.#wakeUp.wait();
    }
  }

  async *#from({ arrival, lowest }: Start): Batches {
    const lane = this.#lane;
    let cursor = arrival;
    /** How far retention had got when the first element was given. */
    let trimmedBefore: number | undefined;
    for (;;) {
      const head = await this.#patiently(() => lane.head());
      while (cursor < head.arrivals) {
        const { entries, firstMissing, next } = await this.#patiently(() =>
          this.#stretch(head, cursor, lowest),
        );
        if (firstMissing !== undefined) await this.#checkNotOvertaken(firstMissing, trimmedBefore);
        for (const batch of inBatches(entries, payloadBytes, this.#reading.maxBytes)) {
          const elements = await this.#patiently(() => this.#reading.load(lane, batch));
          if (elements.length < batch.length)
            await this.#checkNotOvertaken(batch[0]?.arrival ?? 0, trimmedBefore);
          trimmedBefore ??= (await this.#patiently(() => lane.head())).trimmed;
          yield elements;
        }
        cursor = next;
      }
      if (head.ended) return;
      await this.#wakeUp.wait();
    }
  }

  async #stretch(head: Head, cursor: number, lowest: Buffer): Promise<Stretch> {
    const lane = this.#lane;
    const open = chunkStart(head.arrivals);
    const limit = BATCH_ELEMENTS / CHUNK;
    const stored =
      cursor < open
        ? await lane.driver.range(lane.keys.log, {
            gte: chunkField(cursor),
            lt: chunkField(open),
            limit,
          })
        : [];
    const chunks = stored.map(({ field, value }): [number, Chunk] => [
      Number(decodeInteger(field)),
      decodeChunk(value),
    ]);
    if (stored.length < limit) chunks.push([open, splitChunk(head.recent)]);

    const logged = chunks
      .flatMap(([start, chunk]) => chunk.map((field, nth) => ({ arrival: start + nth, field })))
      .filter(({ arrival }) => arrival >= cursor);
    const next = stored.length < limit ? head.arrivals : (logged.at(-1)?.arrival ?? cursor) + 1;
    const wanted = logged.flatMap(({ arrival, field }) =>
      field && field.compare(lowest) >= 0 ? [{ arrival, field }] : [],
    );
    const found = await lane.entries(wanted.map(({ field }) => field));
    // An element that was removed and written again comes later, under its new number.
    const entries = found.filter(
      (entry, nth): entry is Entry => entry?.arrival === wanted[nth]?.arrival,
    );

    const unwanted = logged.filter(({ field }) => field && field.compare(lowest) < 0);
    const accounted = new Set([...entries, ...unwanted].map(({ arrival }) => arrival));
    let firstMissing = cursor;
    while (accounted.has(firstMissing)) firstMissing++;
    return { entries, firstMissing: firstMissing < next ? firstMissing : undefined, next };
  }

  async #checkNotOvertaken(missing: number, trimmedBefore: number | undefined): Promise<void> {
    if (trimmedBefore === undefined) return;
    const { trimmed } = await this.#patiently(() => this.#lane.head());
    if (trimmed <= Math.max(missing, trimmedBefore)) return;
    throw new BeamstoreError(
      'FELL_BEHIND',
      `Retention removed elements of ${show(this.#lane.item.name)} before this follower got to them. Keep more, or follow again from 'latest'.`,
    );
  }

  /** Reads again for as long as the store cannot be reached. */
  async #patiently<T>(read: () => Promise<T>): Promise<T> {
    for (;;) {
      throwIfAborted(this.#reading.stopped);
      try {
        return await read();
      } catch (error) {
        const passing =
          error instanceof BeamstoreError && ['UNAVAILABLE', 'TIMEOUT'].includes(error.code);
        if (!passing) throw error;
      }
      await sleep(RETRY_MS);
    }
  }
}

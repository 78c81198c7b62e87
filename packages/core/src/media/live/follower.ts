import { setTimeout as sleep } from 'node:timers/promises';
import { BeamstoreError, show, throwIfAborted } from '../../errors.js';
import { inBatches } from '../batch-size.js';
import type { Head } from '../lane/head.js';
import { Lane } from '../lane/lane.js';
import { decodeEntry, type Entry, payloadBytes } from '../lane/record.js';
import type { FollowOptions } from '../options.js';
import type { Batches, Reading } from '../read/read-elements.js';
import { findStart, type Start } from './follow-start.js';
import { readStretch } from './stretch.js';
import { WakeUp } from './wake-up.js';

const RETRY_MS = 200;

/** Gives a lane's elements in the order they arrived. Notices are a short cut; the log is the truth. */
export class Follower {
  readonly #options: FollowOptions;
  readonly #reading: Reading;
  readonly #wakeUp = new WakeUp();
  /** Without a `type`, it follows whichever of the two is written to first. */
  readonly #candidates: Lane[];
  /** How far retention had got when the first element was read. */
  #trimmedBefore: number | undefined;

  constructor({ driver, item, stream }: Lane, options: FollowOptions, reading: Reading) {
    const types = options.type ? [options.type] : (['Packet', 'Frame'] as const);
    this.#candidates = types.map((type) => new Lane(driver, item, stream, type));
    this.#options = options;
    this.#reading = reading;
  }

  async *batches(): Batches {
    const { driver, item } = this.#candidates[0] as Lane;
    this.#reading.stopped.addEventListener('abort', () => this.#wakeUp.signal());
    try {
      await this.#wakeUp.listen(
        driver,
        item.keys.changes,
        this.#candidates.map(({ keys }) => keys.name),
      );
      const found = await this.#waitForStart();
      if (found) yield* this.#from(found.lane, found.start);
    } finally {
      await this.#wakeUp.close();
    }
  }

  async #waitForStart(): Promise<{ lane: Lane; start: Start } | undefined> {
    for (let options = this.#options; ; ) {
      const heads = await this.#patiently(() =>
        Promise.all(this.#candidates.map((lane) => lane.head())),
      );
      const used = heads.findIndex(({ arrivals }) => arrivals > 0);
      const head = heads[Math.max(used, 0)] as Head;
      const lane = this.#candidates[Math.max(used, 0)] as Lane;
      const start = await this.#patiently(() => findStart(lane, head, options));
      if (start && used >= 0) return { lane, start };
      if (head.ended) return undefined;
      // On a stream that was empty, 'latest' means all that is to come.
      if (options.from === 'latest') options = { ...options, from: 'first' };
      await this.#wakeUp.wait();
    }
  }

  async *#from(lane: Lane, { arrival, lowest }: Start): Batches {
    for (let cursor = arrival; ; ) {
      const head = await this.#patiently(() => lane.head());
      while (cursor < head.arrivals) {
        const { entries, firstMissing, next } = await this.#patiently(() =>
          readStretch(lane, head, cursor, lowest),
        );
        if (firstMissing !== undefined) await this.#checkNotOvertaken(lane, firstMissing);
        yield* this.#load(lane, entries);
        cursor = next;
      }
      if (head.ended) return;

      for (let notice = await this.#wakeUp.wait(); notice; notice = await this.#wakeUp.wait()) {
        const added = notice.lane === lane.keys.name ? notice.added.map(decodeEntry) : [];
        const fresh = added.filter((entry) => entry.arrival >= cursor);
        if ((fresh[0]?.arrival ?? cursor) > cursor) break;
        yield* this.#load(
          lane,
          fresh.filter(({ field }) => field.compare(lowest) >= 0),
        );
        cursor += fresh.length;
      }
    }
  }

  async *#load(lane: Lane, entries: Entry[]): Batches {
    for (const batch of inBatches(entries, payloadBytes, this.#reading.maxBytes)) {
      // Before the load, which may be slow: what is trimmed during it can already leave a hole.
      const trimmed = this.#trimmedBefore ?? (await this.#patiently(() => lane.head())).trimmed;
      const elements = await this.#patiently(() => this.#reading.load(lane, batch));
      if (elements.length < batch.length)
        await this.#checkNotOvertaken(lane, batch[0]?.arrival ?? 0);
      if (elements.length > 0) this.#trimmedBefore = trimmed;
      yield elements;
    }
  }

  async #checkNotOvertaken(lane: Lane, missing: number): Promise<void> {
    if (this.#trimmedBefore === undefined) return;
    const { trimmed } = await this.#patiently(() => lane.head());
    if (trimmed <= Math.max(missing, this.#trimmedBefore)) return;
    throw new BeamstoreError(
      'FELL_BEHIND',
      `Retention removed elements of ${show(lane.item.name)} before this follower got to them. Keep more, or follow again from 'latest'.`,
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

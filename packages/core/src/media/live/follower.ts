import { setTimeout as sleep } from 'node:timers/promises';
import { BeamstoreError, hasCode, show, throwIfAborted } from '../../errors.js';
import { inBatches } from '../batch-size.js';
import type { FollowOptions } from '../options.js';
import type { Batches, ReadContext } from '../read/read-elements.js';
import type { IndexHeader } from '../stream-index/header.js';
import { decodeEntry, type IndexEntry, payloadBytes } from '../stream-index/record.js';
import { StreamIndex } from '../stream-index/stream-index.js';
import { readArrivalPage } from './arrival-page.js';
import { ChangeListener } from './change-listener.js';
import { type FollowStart, findStart } from './follow-start.js';
import { checkNotRolledBack } from './rollback-check.js';

const RETRY_MS = 200;

/** Gives an index's elements in the order they arrived. Notices are a short cut; the log is the truth. */
export class Follower {
  readonly #options: FollowOptions;
  readonly #reading: ReadContext;
  readonly #changes = new ChangeListener();
  /** Without a `type`, it follows whichever of the two is written to first. */
  readonly #candidates: StreamIndex[];
  /** How far retention had got when the first element was read. */
  #trimmedBefore: number | undefined;

  constructor({ driver, item, stream }: StreamIndex, options: FollowOptions, reading: ReadContext) {
    const types = options.type ? [options.type] : (['Packet', 'Frame'] as const);
    this.#candidates = types.map((type) => new StreamIndex(driver, item, stream, type));
    this.#options = options;
    this.#reading = reading;
  }

  async *batches(): Batches {
    const { driver, item } = this.#candidates[0] as StreamIndex;
    this.#reading.stopped.addEventListener('abort', () => this.#changes.signal());
    try {
      await this.#changes.listen(
        driver,
        item.keys.changes,
        this.#candidates.map(({ keys }) => keys.name),
      );
      const found = await this.#waitForStart();
      if (found) yield* this.#from(found.index, found.start);
    } finally {
      await this.#changes.close();
    }
  }

  async #waitForStart(): Promise<{ index: StreamIndex; start: FollowStart } | undefined> {
    for (let options = this.#options; ; ) {
      const headers = await this.#retrying(() =>
        Promise.all(this.#candidates.map((index) => index.header())),
      );
      const used = headers.findIndex(({ arrivals }) => arrivals > 0);
      const header = headers[Math.max(used, 0)] as IndexHeader;
      const index = this.#candidates[Math.max(used, 0)] as StreamIndex;
      const start = await this.#retrying(() => findStart(index, header, options));
      if (start && used >= 0) return { index, start };
      if (header.ended) return undefined;
      // On a stream that was empty, 'latest' means all that is to come.
      if (options.from === 'latest') options = { ...options, from: 'first' };
      await this.#changes.wait();
    }
  }

  async *#from(index: StreamIndex, start: FollowStart): Batches {
    const { lowest } = start;
    for (let { arrival: cursor, last } = start; ; ) {
      const { header, page } = await this.#retrying(async () => {
        const header = await index.header();
        const isBehind = cursor < header.arrivals;
        const page = isBehind ? await readArrivalPage(index, header, cursor, lowest) : undefined;
        // After the page, so that a failover cannot come between the check and it.
        await checkNotRolledBack(index, page ? await index.header() : header, cursor, last);
        return { header, page };
      });
      if (page) {
        if (page.firstMissing !== undefined) await this.#checkNotBehind(index, page.firstMissing);
        yield* this.#load(index, page.entries);
        [cursor, last] = [page.next, page.last ?? last];
        if (cursor !== header.arrivals) continue;
      }
      if (header.ended) return;

      for (let notice = await this.#changes.wait(); notice; notice = await this.#changes.wait()) {
        const added = notice.index === index.keys.name ? notice.added.map(decodeEntry) : [];
        const fresh = added.filter((entry) => entry.arrival >= cursor);
        if ((fresh[0]?.arrival ?? cursor) > cursor) break;
        yield* this.#load(
          index,
          fresh.filter(({ field }) => field.compare(lowest) >= 0),
        );
        cursor += fresh.length;
        last = fresh.at(-1) ?? last;
      }
    }
  }

  async *#load(index: StreamIndex, entries: IndexEntry[]): Batches {
    for (const batch of inBatches(entries, payloadBytes, this.#reading.maxBytes)) {
      // Before the load, which may be slow: what is trimmed during it can already leave a hole.
      const trimmed = this.#trimmedBefore ?? (await this.#retrying(() => index.header())).trimmed;
      const elements = await this.#retrying(() => this.#reading.load(index, batch));
      if (elements.length < batch.length) await this.#checkNotBehind(index, batch[0]?.arrival ?? 0);
      if (elements.length > 0) this.#trimmedBefore = trimmed;
      yield elements;
    }
  }

  async #checkNotBehind(index: StreamIndex, missing: number): Promise<void> {
    if (this.#trimmedBefore === undefined) return;
    const { trimmed } = await this.#retrying(() => index.header());
    if (trimmed <= Math.max(missing, this.#trimmedBefore)) return;
    throw new BeamstoreError(
      'FELL_BEHIND',
      `Retention removed elements of ${show(index.item.name)} before this follower got to them. Keep more, or follow again from 'latest'.`,
    );
  }

  /** Reads again for as long as the store cannot be reached. */
  async #retrying<T>(read: () => Promise<T>): Promise<T> {
    for (;;) {
      throwIfAborted(this.#reading.stopped);
      try {
        return await read();
      } catch (error) {
        if (!hasCode(error, 'UNAVAILABLE', 'TIMEOUT')) throw error;
      }
      await sleep(RETRY_MS);
    }
  }
}

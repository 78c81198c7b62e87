import { setTimeout as sleep } from 'node:timers/promises';
import { KeyedSerial } from '../../async/keyed-serial.js';
import { Lease } from '../../coordination/lease.js';
import { makingRoom } from '../../coordination/make-room.js';
import { hasCode, throwIfAborted } from '../../errors.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import { markSegmented } from '../catalogue/mark-segmented.js';
import type { ArchiveResult } from '../options.js';
import type { SegmentRef } from '../segments/segment-ref.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import type { CheckedElement } from '../write/check-element.js';
import type { WriteTarget } from '../write/edit.js';
import { appendSegment } from './append-segment.js';
import type { ClaimedArchive } from './archive.js';
import { SEALING_LEASE_MS } from './object-records.js';
import { ObjectWriter } from './object-writer.js';
import { type Run, runsOf } from './runs.js';
import { sealRun } from './seal-run.js';
import { trailerFormat } from './trailer-format.js';

const LEASE_POLL_MS = 50;

/** An index, and where changes to it go. */
export interface SealTarget {
  index: StreamIndex;
  target: WriteTarget;
}

/** How far a pass over an index goes. */
export interface PassOptions {
  /** Seal all that there is, and not only full segments. */
  isFinal: boolean;
  /** Objects that could not be read for rewriting. They are passed over, and more are added. */
  damaged: Set<string>;
  signal?: AbortSignal | undefined;
}

/** Hears of what has reached the archive. */
export type SealListener = (index: StreamIndex, moved: ArchiveResult) => void;

async function* outdatedRuns(index: StreamIndex): AsyncGenerator<Run> {
  const refs = await index.view(async ({ directory, confirm }) => {
    const found: SegmentRef[] = [];
    for await (const ref of directory?.segments(({ outdated }) => outdated > 0) ?? [])
      found.push(ref);
    return confirm(Promise.resolve(found));
  });
  for (const within of refs) yield { unsealed: [], within, isComplete: true };
}

/** Moves media to the archive. One process at a time does so for an index, under a lease. */
export class Sealer {
  readonly #catalogue: Catalogue;
  readonly #onSealed: SealListener;
  readonly #turns = new KeyedSerial();
  #claimed: ClaimedArchive | undefined;
  #claiming: Promise<ClaimedArchive> | undefined;

  constructor(catalogue: Catalogue, onSealed: SealListener) {
    this.#catalogue = catalogue;
    this.#onSealed = onSealed;
  }

  /** Seals an index's records, rewrites its outdated segments, and deletes its garbage. */
  async pass(sealing: SealTarget, options: PassOptions): Promise<ArchiveResult> {
    const { index } = sealing;
    const { isFinal, damaged, signal } = options;
    const total: ArchiveResult = { segments: 0, elements: 0, bytes: 0 };
    const failures: unknown[] = [];
    await this.#withWriter(sealing, signal, async (writer) => {
      // An archive that takes objects and will not delete them must not hold up the rest.
      await writer.sweep().catch((error) => {
        if (!hasCode(error, 'AUTH_FAILED')) throw error;
      });
      for (const runs of [runsOf(index), outdatedRuns(index)]) {
        for await (const run of runs) {
          throwIfAborted(signal);
          if ((!run.isComplete && !isFinal) || damaged.has(run.within?.object ?? '')) continue;
          try {
            const moved = await sealRun(this.#catalogue.archive, writer, run, isFinal);
            if (!moved?.elements) continue;
            for (const sum of ['segments', 'elements', 'bytes'] as const) total[sum] += moved[sum];
            this.#onSealed(index, moved);
          } catch (error) {
            if (!run.within || !hasCode(error, 'CORRUPT_DATA')) throw error;
            damaged.add(run.within.object);
            failures.push(error);
          }
        }
      }
      await writer.sweep();
    });
    if (failures.length > 0) throw failures[0];
    return total;
  }

  /** Only deletes an index's garbage. */
  sweep(sealing: SealTarget): Promise<void> {
    return this.#withWriter(sealing, undefined, (writer) => writer.sweep());
  }

  /** As `appendSegment`. `false` if the elements must be written as records instead. */
  async append(
    sealing: SealTarget,
    elements: CheckedElement[],
    onListing: () => void,
  ): Promise<boolean> {
    const bytes = await this.#withWriter(sealing, undefined, (writer) =>
      appendSegment(writer, elements, onListing),
    );
    if (bytes === undefined) return false;
    this.#onSealed(sealing.index, { segments: 1, elements: elements.length, bytes });
    return true;
  }

  /** Waits for the work on an index that this process has started so far. */
  async untilIdle({ keys }: StreamIndex): Promise<void> {
    await this.#turns.pending(keys.records);
  }

  #withWriter<T>(
    { index, target }: SealTarget,
    signal: AbortSignal | undefined,
    work: (writer: ObjectWriter) => Promise<T>,
  ): Promise<T> {
    const { driver, layout } = this.#catalogue;
    const { name } = index.item;
    return this.#turns.run(index.keys.records, async () => {
      const stored = target.format ?? (await driver.get(layout.of('format', name)));
      const format = trailerFormat(name, stored);
      const lease = await this.#acquire(index, signal);
      lease.keepAlive(SEALING_LEASE_MS);
      try {
        // Until an item is in format 2, another process can still give the store another archive.
        const archive = await this.claim();
        return await work(new ObjectWriter({ index, target, archive, lease, format }));
      } finally {
        await lease.release().catch(() => {});
      }
    });
  }

  async #acquire(index: StreamIndex, signal: AbortSignal | undefined): Promise<Lease> {
    const { driver, item, keys } = index;
    const { live, liveSegmented } = item.keys;
    for (;;) {
      throwIfAborted(signal);
      const isMarked = { ...liveSegmented, is: 'present' } as const;
      const lease = await Lease.tryAcquire(makingRoom(driver), keys.sealing, SEALING_LEASE_MS, [
        isMarked,
      ]);
      if (lease) return lease;
      await index.header();
      if (await driver.entry(live.key, live.field))
        await markSegmented(this.#catalogue, item, () => this.claim());
      else await sleep(LEASE_POLL_MS);
    }
  }

  /** The archive, once it is known to be the store's own. */
  claim(): Promise<ClaimedArchive> {
    // Callers share one, or streams that start together would each put a marker there.
    this.#claiming ??= (async () => {
      try {
        this.#claimed = await this.#catalogue.archive.claim(this.#claimed);
        return this.#claimed;
      } finally {
        this.#claiming = undefined;
      }
    })();
    return this.#claiming;
  }
}

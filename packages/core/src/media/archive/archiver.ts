import { ConcurrencyLimit } from '../../async/concurrency.js';
import { hasCode } from '../../errors.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import { PendingItem } from '../catalogue/pending.js';
import type { ArchiveResult } from '../options.js';
import type { CheckedElement } from '../write/check-element.js';
import type { ItemEdit, WriteTarget } from '../write/edit.js';
import { BackgroundTask, type Work } from './background-task.js';
import { Backlog } from './backlog.js';
import { hasReached, pendingWork, type Thresholds } from './pending-work.js';
import { Sealer, type SealTarget } from './sealer.js';

/** Each holds a segment twice in memory. */
const PASSES_AT_ONCE = 4;
const MAX_WATCHED = 10_000;

/** A store that evicts keys with a TTL can take the lease away every time. */
const MAX_LOST_LEASES = 10;

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 5000;

/** After a pass that moved nothing, wait this many times as long as it took, and at least so long. */
const IDLE_FACTOR = 20;
const IDLE_MS = 500;

/** An index that this process writes. */
interface Watch extends SealTarget {
  task: BackgroundTask;
  thresholds: Thresholds | undefined;
  unsealedBytes: number;
  damaged: Set<string>;
}

const isGone = (error: unknown) => hasCode(error, 'ITEM_GONE', 'ITEM_NOT_FOUND', 'CLOSED');

/** Whether waiting may help. Otherwise someone has to put the archive's settings right. */
const mayPass = (error: unknown) =>
  !isGone(error) &&
  !hasCode(error, 'WRONG_ARCHIVE', 'AUTH_FAILED', 'INVALID_ARGUMENT', 'MISSING_DEPENDENCY') &&
  !hasCode(error, 'ROLLED_BACK', 'ABORTED');

/** Moves what this process writes to the archive as it settles, and tries again when that fails. */
export class Archiver {
  readonly backlog = new Backlog();
  readonly #catalogue: Catalogue;
  readonly #sealer: Sealer;
  readonly #limit = new ConcurrencyLimit(PASSES_AT_ONCE);
  /** By the key of the index. */
  readonly #watches = new Map<string, Watch>();

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
    this.#sealer = new Sealer(catalogue, (index, moved) => this.backlog.sealed(index, moved));
    const purges: BackgroundTask = this.#retrying(
      () => purges,
      async () => {
        const failure = await PendingItem.sweep(catalogue);
        if (failure) throw failure;
        return { pause: 0, again: false };
      },
    );
    if (!catalogue.archive.isConfigured) return;
    catalogue.archive.onPurge = (itemId, isFinished) => {
      for (const watch of this.#watches.values())
        if (watch.index.item.id === itemId) this.#forget(watch);
      if (!isFinished && purges.isIdle) purges.request();
    };
  }

  /** Hears of a commit, and starts a pass if it may have left one something to do. */
  watch(target: WriteTarget, edit: ItemEdit): void {
    if (!this.#catalogue.archive.isConfigured) return;
    for (const { index, header, leavesGarbage } of edit.indexes) {
      if (header.arrivals === 0) continue;
      const watch = this.#watchOf({ index, target });
      this.#setUnsealed(watch, header.unsealedBytes ?? 0);
      const { thresholds } = watch;
      if (!thresholds || leavesGarbage || header.ended || hasReached(header, thresholds))
        watch.task.request();
    }
  }

  async claim(): Promise<void> {
    await this.#sealer.claim();
  }

  /** Seals all that an index has in the driver. */
  async sealAll(sealing: SealTarget, signal?: AbortSignal): Promise<ArchiveResult> {
    const { hasRecords, hasGarbage } = await pendingWork(sealing.index);
    if (!hasRecords && !hasGarbage) return { segments: 0, elements: 0, bytes: 0 };
    for (let tries = 1; ; tries++) {
      try {
        return await this.#sealer.pass(sealing, { isFinal: true, damaged: new Set(), signal });
      } catch (error) {
        if (!hasCode(error, 'CONTENDED') || tries === MAX_LOST_LEASES) throw error;
      }
    }
  }

  /** As `sealAll`, but what an absent archive does not take is left for later. */
  async trySealAll(sealing: SealTarget): Promise<void> {
    await this.#unlessAway(sealing, () => this.sealAll(sealing));
  }

  /** Writes new elements straight to the archive. `false` if they must go to the driver instead. */
  async append(sealing: SealTarget, elements: CheckedElement[]): Promise<boolean> {
    let mayBeListed = false;
    const append = () =>
      this.#sealer.append(sealing, elements, () => {
        mayBeListed = true;
      });
    // Writing them again would double those that have no timestamps.
    const canWait = (error: unknown) => mayPass(error) && !mayBeListed;
    return (await this.#unlessAway(sealing, append, canWait)) ?? false;
  }

  /** Deletes the objects that an index has on record. */
  sweep(sealing: SealTarget): Promise<void> {
    return this.#sealer.sweep(sealing);
  }

  /** Takes what has been deleted out of the archive, now if it can and otherwise later. */
  async collectGarbage(sealing: SealTarget): Promise<void> {
    const collect = async () => {
      if (!(await pendingWork(sealing.index)).hasGarbage) return;
      await this.#sealer.pass(sealing, { isFinal: false, damaged: new Set() });
    };
    // The commit that made the garbage has started a pass too, which reports what is wrong.
    await this.#unlessAway(sealing, collect).catch(() => {});
  }

  async #unlessAway<T>(
    sealing: SealTarget,
    work: () => Promise<T>,
    canWait = mayPass,
  ): Promise<T | undefined> {
    if (this.backlog.isFailing || !(await this.#catalogue.archive.find())) return undefined;
    try {
      return await work();
    } catch (error) {
      if (!canWait(error)) throw error;
      const watch = this.#watchOf(sealing);
      this.backlog.failed(watch.task, error as Error);
      watch.task.request();
      return undefined;
    }
  }

  #watchOf(sealing: SealTarget): Watch {
    const key = sealing.index.keys.records;
    const known = this.#watches.get(key);
    if (known) return Object.assign(known, sealing);
    for (const other of this.#watches.values()) {
      if (this.#watches.size < MAX_WATCHED) break;
      if (other.task.isIdle) this.#forget(other);
    }
    const task: BackgroundTask = this.#retrying(
      () => task,
      () => this.#limit.run(() => this.#pass(watch)),
    );
    const watch = {
      ...sealing,
      task,
      thresholds: undefined,
      unsealedBytes: 0,
      damaged: new Set<string>(),
    };
    this.#watches.set(key, watch);
    return watch;
  }

  async #pass(watch: Watch): ReturnType<Work> {
    const started = performance.now();
    try {
      if (!(await this.#catalogue.archive.find())) return { pause: LONGEST_RETRY_MS, again: false };
      // The commits of a call that seals have started this pass too, and may leave it nothing to do.
      await this.#sealer.untilIdle(watch.index);
      let work = await pendingWork(watch.index);
      let pause = 0;
      if (work.hasGarbage || (work.hasRecords && work.isDue)) {
        const { hasGarbage, header } = work;
        const options = { isFinal: header.ended, damaged: watch.damaged };
        const moved = await this.#sealer.pass(watch, options);
        work = await pendingWork(watch.index);
        const isIdle = moved.segments === 0 && (work.hasGarbage || !hasGarbage);
        if (isIdle) pause = Math.max(IDLE_MS, IDLE_FACTOR * (performance.now() - started));
      }
      watch.thresholds = work.thresholds;
      if (work.header.ended && !work.hasRecords) this.#forget(watch);
      return { pause, again: false };
    } catch (error) {
      if (!isGone(error)) throw error;
      this.#forget(watch);
      return { pause: 0, again: false };
    }
  }

  /** A task that reports its failures, and tries again after longer and longer pauses. */
  #retrying(self: () => BackgroundTask, work: Work): BackgroundTask {
    let failures = 0;
    return new BackgroundTask(async () => {
      try {
        const outcome = await work();
        failures = 0;
        this.backlog.succeeded(self());
        return outcome;
      } catch (error) {
        if (hasCode(error, 'CLOSED')) return { pause: 0, again: false };
        if (!hasCode(error, 'CONTENDED')) this.backlog.failed(self(), error as Error);
        return { pause: Math.min(FIRST_RETRY_MS * 2 ** failures++, LONGEST_RETRY_MS), again: true };
      }
    });
  }

  #setUnsealed(watch: Watch, bytes: number): void {
    this.backlog.add(bytes - watch.unsealedBytes);
    watch.unsealedBytes = bytes;
  }

  #forget(watch: Watch): void {
    this.#setUnsealed(watch, 0);
    const key = watch.index.keys.records;
    if (this.#watches.get(key) === watch) this.#watches.delete(key);
  }
}

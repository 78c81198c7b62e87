import { all } from '../../async/all.js';
import { HighChurnMap } from '../../async/high-churn-map.js';
import { LinkedList } from '../../async/linked-list.js';
import { startTimer } from '../../duration.js';
import { BeamstoreError } from '../../errors.js';
import type { Parts } from '../engine.js';
import type { Hit } from '../fetch.js';
import type { Frozen } from '../item.js';
import { isDue } from '../life.js';
import type { Slot } from '../names/scope.js';
import type { Policy } from '../policy.js';
import type { Reader } from '../reader.js';
import { closed } from '../tasks.js';
import { Flight } from './flight.js';
import { Job, moment, type Source } from './job.js';
import { Runner } from './runner.js';

/** A key that needs a value. */
interface Want {
  readonly slot: Slot;
  /** The id of the entry that the stores were last seen to hold. */
  seen: string | undefined;
  /** The id of an entry that will not do, fresh or not. */
  readonly refused?: string | undefined;
  flight?: Flight;
  value?: Frozen | undefined;
}

/** Decides, for `getOrSet`, what is served, what is loaded and what is waited for. */
export class Loads {
  readonly #parts: Parts;
  readonly #reader: Reader;
  readonly #runner: Runner;
  readonly #flights = new HighChurnMap<string, Flight>();
  readonly #jobs = new LinkedList<Job>();

  constructor(parts: Parts, reader: Reader) {
    this.#parts = parts;
    this.#reader = reader;
    this.#runner = new Runner(parts);
  }

  /** A value for each slot, cached or loaded. One that is stale by less than `grace` will do. */
  async obtain(
    slots: readonly Slot[],
    source: Source,
    policy: Policy,
    grace = policy.staleWhileRevalidate,
  ): Promise<unknown[]> {
    const { clock, monitor } = this.#parts;
    const startedAt = moment();
    const lookups = await all(slots.map((slot) => this.#reader.look(slot, grace)));
    const now = clock();
    const due: Want[] = [];
    const missing: Want[] = [];
    const hits = lookups.map(({ hit, seen }, at) => {
      const slot = slots[at] as Slot;
      if (hit && now < hit.item.life.freshUntil + grace) {
        const isNew = isDue(hit.item.life, policy, now) && !this.#flights.get(slot.id);
        if (isNew) due.push({ slot, seen, refused: seen });
        return hit;
      }
      monitor.note('miss', slot);
      missing.push({ slot, seen });
      return undefined;
    });

    if (due.length > 0) {
      this.#load(due, new Job(source, policy, startedAt)).catch((error) => this.#report(error));
    }
    const job = missing.length > 0 && new Job(source, policy, startedAt);
    const values = job ? await this.#loadOrServeStale(missing, job) : [];
    if (job && slots.length === 1) return values;
    const loaded = values.values();
    return Promise.all(
      hits.map((hit, at) =>
        hit ? this.#reader.serve(slots[at] as Slot, hit) : loaded.next().value,
      ),
    );
  }

  /** Loads the slot unless it is fresh. Nothing is left to the background, where none could wait. */
  async ensure(slot: Slot, source: Source, policy: Policy): Promise<void> {
    await this.obtain([slot], source, { ...policy, refreshAhead: 0, softTimeout: Infinity }, 0);
  }

  /** A value for each slot that is newer than what is cached now. */
  async reload(slots: readonly Slot[], source: Source, policy: Policy): Promise<unknown[]> {
    const job = new Job(source, policy, moment());
    const wants = await Promise.all(
      slots.map(async (slot) => {
        const { seen } = await this.#reader.look(slot, 0);
        return { slot, seen, refused: seen };
      }),
    );
    await this.#load(wants, job);
    return wants.map((want) => this.#valueOf(want));
  }

  stop(): void {
    for (const job of this.#jobs.members()) job.stop(closed());
  }

  async #loadOrServeStale(wants: Want[], job: Job): Promise<unknown[]> {
    const { softTimeout, staleIfError } = job.policy;
    const loading = this.#load(wants, job);
    if (softTimeout !== Infinity && staleIfError > 0 && !(await settlesIn(loading, softTimeout))) {
      const stale = await this.#stale(wants, staleIfError);
      if (stale) {
        loading.catch((error) => this.#report(error));
        return stale;
      }
    }
    try {
      await loading;
    } catch (error) {
      const stale = staleIfError > 0 && (await this.#stale(wants, staleIfError));
      if (!stale) throw error;
      this.#report(error);
      return stale;
    }
    return wants.map((want) => this.#valueOf(want));
  }

  /** Old values for all of the keys, or none. They are read anew, as one may have been deleted. */
  async #stale(wants: readonly Want[], grace: number): Promise<unknown[] | undefined> {
    const lookups = await Promise.all(wants.map(({ slot }) => this.#reader.look(slot, grace)));
    const now = this.#parts.clock();
    if (!lookups.every(({ hit }) => hit && now < hit.item.life.freshUntil + grace))
      return undefined;
    return wants.map(({ slot }, at) => this.#reader.serve(slot, lookups[at]?.hit as Hit));
  }

  /** Gives every want a value, or fails. */
  async #load(wants: readonly Want[], job: Job): Promise<void> {
    const { timeout } = job.policy;
    const giveUp = () =>
      job.stop(new BeamstoreError('LOADER_TIMEOUT', `No value was loaded in ${timeout} ms.`));
    const cancel = timeout === Infinity ? undefined : startTimer(timeout, giveUp);
    const place = this.#jobs.add(job);
    try {
      for (let left = wants; left.length > 0; left = left.filter(({ value }) => !value)) {
        this.#parts.tasks.checkOpen();
        await job.race(this.#round(left, job));
      }
    } catch (error) {
      if (!(error instanceof BeamstoreError && error.code === 'LOADER_TIMEOUT')) throw error;
      // If the loader was in time and only the store is slow, the call has not failed.
      for (const want of wants) want.value ??= want.flight?.loadedFor(job.startedAt);
      if (wants.some(({ value }) => !value)) throw error;
    } finally {
      cancel?.();
      this.#jobs.remove(place);
    }
  }

  /** Joins each key's flight, starting those that are missing, and looks again if sent back. */
  async #round(wants: readonly Want[], job: Job): Promise<void> {
    const started: Flight[] = [];
    const joined = wants.map(async (want) => {
      let flight = this.#flights.get(want.slot.id);
      if (!flight) {
        flight = new Flight(want.slot, want.seen, this.#flights);
        started.push(flight);
      }
      want.flight = flight;
      want.value = await flight.join(job.startedAt);
      if (want.value || job.isStopped) return;
      const { hit, seen } = await this.#reader.look(want.slot, -Infinity);
      want.seen = seen;
      const isFresh = hit && this.#parts.clock() < hit.item.life.freshUntil;
      if (isFresh && seen !== want.refused) want.value = hit.item.value;
    });
    const running = started.length > 0 && this.#parts.tasks.track(this.#runner.run(started, job));
    // One key's failure must not end the job, and so its timeout, while its loader still runs.
    try {
      await all(joined);
    } catch (error) {
      await running;
      throw error;
    }
  }

  #valueOf({ slot, value }: Want): unknown {
    return this.#parts.hooks.afterGet(value?.thaw(), slot.scope, slot.key);
  }

  #report(error: unknown): void {
    const code = error instanceof BeamstoreError && error.code;
    if (code === 'CLOSED' || code === 'CIRCUIT_OPEN') return;
    this.#parts.monitor.report({ source: 'loader', error });
  }
}

function settlesIn(work: Promise<unknown>, ms: number): Promise<boolean> {
  return new Promise((resolve) => {
    const cancel = startTimer(ms, () => resolve(false));
    const settled = () => {
      cancel();
      resolve(true);
    };
    work.then(settled, settled);
  });
}

import { all } from '../../async/all.js';
import { HighChurnMap } from '../../async/high-churn-map.js';
import { LinkedList } from '../../async/linked-list.js';
import { startTimer } from '../../duration.js';
import { BeamstoreError } from '../../errors.js';
import type { FrozenValue } from '../item.js';
import { isDue } from '../lifetime.js';
import type { CacheHit } from '../lookup.js';
import type { KeyRef } from '../names/scope.js';
import type { CacheParts } from '../parts.js';
import { closed } from '../pending-tasks.js';
import type { Policy } from '../policy.js';
import type { CacheReader } from '../reader.js';
import { type LoadFunction, LoadRequest, moment } from './load-request.js';
import { LoaderRun } from './loader-run.js';
import { LoaderRunner, type RunnerParts } from './loader-runner.js';
import { SharedLoad } from './shared-load.js';

type SchedulerParts = RunnerParts & Pick<CacheParts, 'clock' | 'hooks' | 'monitor' | 'tasks'>;

/** A key that needs a value. */
interface MissingKey {
  readonly ref: KeyRef;
  /** The id of the entry that the stores were last seen to hold. */
  seen: string | undefined;
  /** The id of an entry that will not do, fresh or not. */
  readonly refused?: string | undefined;
  sharedLoad?: SharedLoad;
  value?: FrozenValue | undefined;
}

/** Decides, for `getOrSet`, what is served, what is loaded and what is waited for. */
export class LoadScheduler {
  readonly #parts: SchedulerParts;
  readonly #reader: CacheReader;
  readonly #runner: LoaderRunner;
  readonly #sharedLoads = new HighChurnMap<string, SharedLoad>();
  readonly #requests = new LinkedList<LoadRequest>();

  constructor(parts: SchedulerParts, reader: CacheReader) {
    this.#parts = parts;
    this.#reader = reader;
    this.#runner = new LoaderRunner(parts);
  }

  /** A value for each key, cached or loaded. One that is stale by less than `grace` will do. */
  async obtain(
    refs: readonly KeyRef[],
    source: LoadFunction,
    policy: Policy,
    grace = policy.staleWhileRevalidate,
  ): Promise<unknown[]> {
    const { clock, monitor } = this.#parts;
    const startedAt = moment();
    const lookups = await all(refs.map((ref) => this.#reader.look(ref, grace)));
    const now = clock();
    const due: MissingKey[] = [];
    const missing: MissingKey[] = [];
    const hits = lookups.map(({ hit, seen }, at) => {
      const ref = refs[at] as KeyRef;
      if (hit && now < hit.item.lifetime.freshUntil + grace) {
        const isNew = isDue(hit.item.lifetime, policy, now) && !this.#sharedLoads.get(ref.id);
        if (isNew) due.push({ ref, seen, refused: seen });
        return hit;
      }
      monitor.note('miss', ref);
      missing.push({ ref, seen });
      return undefined;
    });

    if (due.length > 0) {
      this.#load(due, new LoadRequest(source, policy, startedAt)).catch((error) =>
        this.#report(error),
      );
    }
    const request =
      missing.length > 0 && new LoadRequest(source, policy, startedAt, LoaderRun.current());
    const values = request ? await this.#loadOrServeStale(missing, request) : [];
    if (request && refs.length === 1) return values;
    const loaded = values.values();
    return Promise.all(
      hits.map((hit, at) =>
        hit ? this.#reader.serve(refs[at] as KeyRef, hit) : loaded.next().value,
      ),
    );
  }

  /** Loads the key unless it is fresh. Nothing is left to the background, where none could wait. */
  async ensure(ref: KeyRef, source: LoadFunction, policy: Policy): Promise<void> {
    await this.obtain([ref], source, { ...policy, refreshAhead: 0, softTimeout: Infinity }, 0);
  }

  /** A value for each key that is newer than what is cached now. */
  async reload(refs: readonly KeyRef[], source: LoadFunction, policy: Policy): Promise<unknown[]> {
    const request = new LoadRequest(source, policy, moment(), LoaderRun.current());
    const missingKeys = await Promise.all(
      refs.map(async (ref) => {
        const { seen } = await this.#reader.look(ref, 0);
        return { ref, seen, refused: seen };
      }),
    );
    await this.#load(missingKeys, request);
    return missingKeys.map((missingKey) => this.#valueOf(missingKey));
  }

  stop(): void {
    for (const request of this.#requests.members()) request.stop(closed());
  }

  async #loadOrServeStale(missingKeys: MissingKey[], request: LoadRequest): Promise<unknown[]> {
    const { softTimeout, staleIfError } = request.policy;
    const loading = this.#load(missingKeys, request);
    if (softTimeout !== Infinity && staleIfError > 0 && !(await settlesIn(loading, softTimeout))) {
      const stale = await this.#stale(missingKeys, staleIfError);
      if (stale) {
        loading.catch((error) => this.#report(error));
        return stale;
      }
    }
    try {
      await loading;
    } catch (error) {
      const stale = staleIfError > 0 && (await this.#stale(missingKeys, staleIfError));
      if (!stale) throw error;
      this.#report(error);
      return stale;
    }
    return missingKeys.map((missingKey) => this.#valueOf(missingKey));
  }

  /** Old values for all of the keys, or none. They are read anew, as one may have been deleted. */
  async #stale(missingKeys: readonly MissingKey[], grace: number): Promise<unknown[] | undefined> {
    const lookups = await Promise.all(missingKeys.map(({ ref }) => this.#reader.look(ref, grace)));
    const now = this.#parts.clock();
    if (!lookups.every(({ hit }) => hit && now < hit.item.lifetime.freshUntil + grace))
      return undefined;
    return missingKeys.map(({ ref }, at) => this.#reader.serve(ref, lookups[at]?.hit as CacheHit));
  }

  /** Gives every missing key a value, or fails. */
  async #load(missingKeys: readonly MissingKey[], request: LoadRequest): Promise<void> {
    const { timeout } = request.policy;
    const giveUp = () =>
      request.stop(new BeamstoreError('LOADER_TIMEOUT', `No value was loaded in ${timeout} ms.`));
    const cancel = timeout === Infinity ? undefined : startTimer(timeout, giveUp);
    const place = this.#requests.add(request);
    try {
      for (let left = missingKeys; left.length > 0; left = left.filter(({ value }) => !value)) {
        this.#parts.tasks.checkOpen();
        await request.race(this.#round(left, request));
      }
    } catch (error) {
      if (!(error instanceof BeamstoreError && error.code === 'LOADER_TIMEOUT')) throw error;
      // If the loader was in time and only the store is slow, the call has not failed.
      for (const missingKey of missingKeys)
        missingKey.value ??= missingKey.sharedLoad?.loadedFor(request.startedAt);
      if (missingKeys.some(({ value }) => !value)) throw error;
    } finally {
      cancel?.();
      this.#requests.remove(place);
    }
  }

  /** Joins each key's shared load, starting those that are missing, and looks again if sent back. */
  async #round(missingKeys: readonly MissingKey[], request: LoadRequest): Promise<void> {
    const started: SharedLoad[] = [];
    // With the cache turned off, no call waits for another's loader.
    const sharedLoads = this.#parts.local.enabled
      ? this.#sharedLoads
      : new HighChurnMap<string, SharedLoad>();
    const joined = missingKeys.map(async (missingKey) => {
      let sharedLoad = sharedLoads.get(missingKey.ref.id);
      if (!sharedLoad) {
        sharedLoad = new SharedLoad(missingKey.ref, missingKey.seen, request, sharedLoads);
        started.push(sharedLoad);
      }
      missingKey.sharedLoad = sharedLoad;
      missingKey.value = await sharedLoad.join(request);
      if (missingKey.value || request.isStopped) return;
      const { hit, seen } = await this.#reader.look(missingKey.ref, -Infinity);
      missingKey.seen = seen;
      const isFresh = hit && this.#parts.clock() < hit.item.lifetime.freshUntil;
      if (isFresh && seen !== missingKey.refused) missingKey.value = hit.item.value;
    });
    const running =
      started.length > 0 && this.#parts.tasks.track(this.#runner.run(started, request));
    // One key's failure must not end the request, and so its timeout, while its loader still runs.
    try {
      await all(joined);
    } catch (error) {
      await running;
      throw error;
    }
  }

  #valueOf({ ref, value }: MissingKey): unknown {
    return this.#parts.hooks.afterGet(value?.thaw(), ref.scope, ref.key);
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

import type { HighChurnMap } from '../../async/high-churn-map.js';
import type { FrozenValue } from '../item.js';
import type { KeyRef } from '../names/scope.js';
import { type LoadRequest, moment } from './load-request.js';
import type { LoaderRun } from './loader-run.js';

interface LoadWaiter {
  request: LoadRequest;
  resolve(value: FrozenValue | undefined): void;
  reject(error: unknown): void;
}

/**
 * One load of one key, and the calls in this process that wait for it. A call takes the value only
 * if it was current at some moment after the call began. Any other is sent back to look again.
 */
export class SharedLoad {
  readonly ref: KeyRef;
  /** The id of the entry that it is to replace. */
  readonly seen: string | undefined;
  /** The loader's value, which may not have been stored yet. */
  loaded: FrozenValue | undefined;
  run: LoaderRun | undefined;
  /** The request whose loader runs. */
  readonly #owner: LoadRequest;
  readonly #sharedLoads: HighChurnMap<string, SharedLoad>;
  #waiters: LoadWaiter[] = [];
  #loadingFrom = Infinity;

  constructor(
    ref: KeyRef,
    seen: string | undefined,
    owner: LoadRequest,
    sharedLoads: HighChurnMap<string, SharedLoad>,
  ) {
    this.ref = ref;
    this.seen = seen;
    this.#owner = owner;
    this.#sharedLoads = sharedLoads;
    sharedLoads.set(ref.id, this);
  }

  /** The value, or `undefined` for "look again". */
  join(request: LoadRequest): Promise<FrozenValue | undefined> {
    const wait = () =>
      new Promise<FrozenValue | undefined>((resolve, reject) => {
        this.#waiters.push({ request, resolve, reject });
        this.run?.keepProcessAlive();
      });
    return request.caller ? request.caller.waitFor(this, wait) : wait();
  }

  /** The loader starts now. */
  start(run: LoaderRun): void {
    this.#loadingFrom = moment();
    this.run = run;
    if (this.#waiters.some(({ request }) => request !== this.#owner)) run.keepProcessAlive();
  }

  /** What a call can take without waiting for the store to say that it is still current. */
  loadedFor(startedAt: number): FrozenValue | undefined {
    return startedAt < this.#loadingFrom ? this.loaded : undefined;
  }

  /** The load has been overtaken. Only the calls that began before the loader stay with it. */
  abandon(): void {
    this.#keepOnly(({ startedAt }) => startedAt < this.#loadingFrom);
  }

  /** The loader is overdue. Only the call that started it stays with it. */
  handOver(): void {
    this.#keepOnly((request) => request === this.#owner);
  }

  /** `currentAt` is the latest moment at which the value is known to have been current. */
  complete(value: FrozenValue, currentAt = this.#loadingFrom): void {
    for (const { request, resolve } of this.#close()) {
      resolve(request.startedAt < currentAt ? value : undefined);
    }
  }

  /** There will be no value from here. */
  cancel(): void {
    for (const { resolve } of this.#close()) resolve(undefined);
  }

  fail(error: unknown): void {
    for (const { reject } of this.#close()) reject(error);
  }

  #keepOnly(stays: (request: LoadRequest) => boolean): void {
    for (const waiter of this.#close()) {
      if (stays(waiter.request)) this.#waiters.push(waiter);
      else waiter.resolve(undefined);
    }
  }

  #close(): LoadWaiter[] {
    if (this.#sharedLoads.get(this.ref.id) === this) this.#sharedLoads.delete(this.ref.id);
    return this.#waiters.splice(0);
  }
}

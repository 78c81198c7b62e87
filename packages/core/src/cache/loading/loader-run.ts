import { AsyncLocalStorage } from 'node:async_hooks';
import { BeamstoreError, show } from '../../errors.js';

const LONGEST_TIMER = 2 ** 31 - 1;

/** A key that is being loaded. */
export interface AwaitedLoad {
  readonly ref: { readonly key: string };
  /** The loader that it depends on, once that is running in this process. */
  readonly run: LoaderRun | undefined;
}

const context = new AsyncLocalStorage<LoaderRun>();
const running = new Set<LoaderRun>();

/**
 * One call of a loader, until it settles or is overdue. It knows which loads it waits for, so a
 * wait that could never end is refused. That holds across all the caches of a process.
 */
export class LoaderRun {
  readonly #leaseIds: readonly (string | undefined)[];
  readonly #timer: NodeJS.Timeout | undefined;
  #waits: Set<{ load: AwaitedLoad }> | undefined;

  constructor(leaseIds: (string | undefined)[], takeoverAfter: number, onOverdue: () => void) {
    this.#leaseIds = leaseIds;
    running.add(this);
    if (takeoverAfter > LONGEST_TIMER) return;
    this.#timer = setTimeout(() => {
      this.end();
      onOverdue();
    }, takeoverAfter).unref();
  }

  /** The loader that the calling code is part of. */
  static current(): LoaderRun | undefined {
    const run = running.size > 0 ? context.getStore() : undefined;
    return run && running.has(run) ? run : undefined;
  }

  /** The loader that holds a lease, if it is in this process. */
  static holding(leaseId: string): LoaderRun | undefined {
    return [...running].find((run) => run.#leaseIds.includes(leaseId));
  }

  call<T>(loader: () => T): T {
    return context.run(this, loader);
  }

  /** Others wait for the takeover, so the process must not exit before it. */
  keepProcessAlive(): void {
    this.#timer?.ref();
  }

  /** Notes that this loader waits for a load, for as long as `join` does. */
  async waitFor<T>(load: AwaitedLoad, join: () => Promise<T>): Promise<T> {
    this.refuseCycle(load);
    const wait = { load };
    this.#waits ??= new Set();
    this.#waits.add(wait);
    try {
      return await join();
    } finally {
      this.#waits?.delete(wait);
    }
  }

  /** Throws if the load cannot end before this loader does. */
  refuseCycle(first: AwaitedLoad): void {
    const reachedFrom = new Map<AwaitedLoad, AwaitedLoad | undefined>([[first, undefined]]);
    const visited = new Set<LoaderRun>();
    for (const load of reachedFrom.keys()) {
      if (load.run === this) throw cycleError(load, reachedFrom);
      if (!load.run || visited.has(load.run)) continue;
      visited.add(load.run);
      for (const { load: next } of load.run.#waits ?? []) {
        if (!reachedFrom.has(next)) reachedFrom.set(next, load);
      }
    }
  }

  end(): void {
    clearTimeout(this.#timer);
    this.#waits = undefined;
    // Before Node 24, a storage that is in use slows every promise of the process.
    if (running.delete(this) && running.size === 0) context.disable();
  }
}

function cycleError(own: AwaitedLoad, reachedFrom: Map<AwaitedLoad, AwaitedLoad | undefined>) {
  const keys: string[] = [];
  for (let at: AwaitedLoad | undefined = own; at; at = reachedFrom.get(at)) {
    keys.unshift(show(at.ref.key));
  }
  const message = `The loader of ${show(own.ref.key)} would wait for itself: it asks for ${keys.join(', whose loader asks for ')}. Read the source there, or use another key.`;
  return new BeamstoreError('LOADER_CYCLE', message);
}

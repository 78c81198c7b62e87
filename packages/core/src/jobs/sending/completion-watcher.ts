import { randomUUID } from 'node:crypto';
import type { BoundedWait } from '../../async/bounded-wait.js';
import { WakeSignal } from '../../async/wake-signal.js';
import type { Subscription } from '../../contract/driver.js';
import { unpack } from '../../encoding/versioned.js';
import type { QueueStore } from '../store/queue-store.js';
import { isTransient } from '../store/transient.js';

/** How often to look without being told: while notices do not arrive, and as a safety net. */
const POLL_MS = 250;
const RECHECK_MS = 10_000;
/** So that one wait after another does not subscribe each time. */
const LINGER_MS = 100;

/** Tells a sender when to look for a job's completions. The store has them; a notice only wakes. */
export class CompletionWatcher {
  readonly id: string = randomUUID();
  readonly #store: QueueStore;
  readonly #signals = new Map<string, Set<WakeSignal>>();
  #subscribing: Promise<Subscription> | undefined;
  #linger: NodeJS.Timeout | undefined;

  constructor(store: QueueStore) {
    this.#store = store;
  }

  /** Calls `look` whenever there may be news of a job, until it says that it has seen enough. */
  async watch(job: string, wait: BoundedWait, look: () => Promise<boolean>): Promise<void> {
    const signal = new WakeSignal();
    const signals = (this.#signals.get(job) ?? new Set()).add(signal);
    this.#signals.set(job, signals);
    clearTimeout(this.#linger);
    wait.onOver = signal.notify;
    try {
      while (!wait.over) {
        let pause = POLL_MS;
        try {
          const subscription = await this.#subscribe();
          if (await look()) return;
          if (subscription.connected) pause = RECHECK_MS;
        } catch (error) {
          if (!isTransient(error)) throw error;
        }
        await signal.wait(pause);
      }
    } finally {
      signals.delete(signal);
      if (signals.size === 0) this.#signals.delete(job);
      if (this.#signals.size === 0) this.#linger = setTimeout(this.#unsubscribe, LINGER_MS).unref();
    }
  }

  #subscribe(): Promise<Subscription> {
    this.#subscribing ??= this.#store.driver
      .subscribe(this.#store.inbox(this.id), {
        onMessage: (notice) => this.#wake(unpack<string[]>(notice, 'A notice')),
        onGap: () => this.#wake(this.#signals.keys()),
      })
      .catch((error) => {
        this.#subscribing = undefined;
        throw error;
      });
    return this.#subscribing;
  }

  readonly #unsubscribe = () => {
    this.#subscribing?.then((subscription) => subscription.close()).catch(() => {});
    this.#subscribing = undefined;
  };

  #wake(jobs: Iterable<string>): void {
    for (const job of jobs) for (const signal of this.#signals.get(job) ?? []) signal.notify();
  }
}

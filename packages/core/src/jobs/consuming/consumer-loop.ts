import { WakeSignal } from '../../async/wake-signal.js';
import type { Subscription } from '../../contract/driver.js';
import { startTimer } from '../../duration.js';
import { BeamstoreError, show } from '../../errors.js';
import type { QueueStore } from '../store/queue-store.js';
import { type AttemptOutcome, JobAttempt } from './attempt.js';
import { recordOutcome } from './record-outcome.js';
import { RouteReader } from './route-reader.js';
import { RunningJob } from './running-job.js';
import type { ConsumerSettings } from './settings.js';

/** What a loop tells its consumer. */
export interface ConsumerLoopEvents {
  onError(error: unknown): void;
  onDrained(): void;
}

const MAX_TAKE = 256;
/** A job's hold is not renewed while its outcome waits for the store, so few may wait. */
const MAX_SETTLING = 400;
/** How often to look for overdue jobs, and for new ones in case a notice was lost. */
const POLL_MS = 1000;
const LONGEST_HEARTBEAT_MS = 10_000;
/** A timer may fire a little before the store's clock says that its time has passed. */
const CLOCK_SLACK_MS = 2;

/** A consumer's work from one `play` to the next `pause`. It takes only what it can start at once. */
export class ConsumerLoop {
  readonly #store: QueueStore;
  readonly #settings: ConsumerSettings;
  readonly #events: ConsumerLoopEvents;
  /** In the order in which they get their turn. */
  readonly #readers = new Map<string, RouteReader>();
  readonly #running = new Set<JobAttempt>();
  readonly #retries = new Set<() => void>();
  readonly #intervals: NodeJS.Timeout[] = [];
  readonly #subscriptions: Subscription[] = [];
  readonly #progress = new WakeSignal();
  #state: 'starting' | 'playing' | 'stopping' | 'stopped' = 'starting';
  #nextFill: NodeJS.Immediate | undefined;
  /** The places that takes in flight may fill. */
  #reserved = 0;
  /** The outcomes that are on their way to the store. */
  #settling = 0;
  /** A pause waits for these, so that none lists a queue that is deleted after it. */
  #relisting = 0;
  #deadline = Infinity;
  #isClean = true;
  #isDrained = true;
  #isSweeping = false;

  constructor(store: QueueStore, settings: ConsumerSettings, events: ConsumerLoopEvents) {
    this.#store = store;
    this.#settings = settings;
    this.#events = events;
  }

  get isPlaying(): boolean {
    return this.#state === 'playing';
  }

  get hasStopped(): boolean {
    return this.#state === 'stopped';
  }

  async start(): Promise<void> {
    const { group, routes, from, stalledAfter } = this.#settings;
    const { directory } = this.#store.bus;
    try {
      await this.#subscribe();
      const names = routes ?? (await directory.list(this.#store.name, 'route'));
      await Promise.all(names.map((name) => this.#readerOf(name).join(from)));
      if (!routes) {
        await directory.add(this.#store.name, 'group', group);
        const later = (await directory.list(this.#store.name, 'route')).filter(
          (name) => !names.includes(name),
        );
        await Promise.all(later.map((name) => this.#readerOf(name).join('first')));
      }
    } catch (error) {
      this.#halt();
      throw error;
    }
    this.#state = 'playing';
    const heartbeat = Math.min(stalledAfter / 3, LONGEST_HEARTBEAT_MS);
    this.#intervals.push(
      setInterval(() => this.#poll(), Math.min(heartbeat, POLL_MS)),
      setInterval(() => this.#heartbeat(), heartbeat),
    );
    this.#heartbeat();
    for (const name of this.#readers.keys()) this.#moveDue(name);
    this.#schedule();
  }

  /** Takes no more jobs, and has `stop` abort those that still run at this `performance.now()`. */
  finishBy(deadline: number): void {
    if (this.isPlaying) this.#state = 'stopping';
    this.#deadline = Math.min(this.#deadline, deadline);
    this.#progress.notify();
  }

  /** Waits for the work in hand, after `finishBy`. Says whether every job ended by itself. */
  async stop(): Promise<boolean> {
    while (this.#running.size + this.#reserved + this.#settling + this.#relisting > 0) {
      const left = this.#deadline - performance.now();
      if (left <= 0 && this.#running.size > 0) {
        this.#isClean = false;
        const error = new BeamstoreError('ABORTED', 'The consumer was paused during this attempt.');
        for (const attempt of this.#running) attempt.stop('interrupted', error);
      }
      await this.#progress.wait(left > 0 ? left : Infinity);
    }
    this.#halt();
    return this.#isClean;
  }

  async #subscribe(): Promise<void> {
    const { driver, work, dueSoon } = this.#store;
    const onWork = (route: Buffer) => this.#wake(route.toString());
    const onGap = () => {
      this.#poll();
      void this.#relist();
    };
    this.#subscriptions.push(await driver.subscribe(work, { onMessage: onWork, onGap }));
    const onDueSoon = (route: Buffer) => this.#moveDue(route.toString());
    this.#subscriptions.push(await driver.subscribe(dueSoon, { onMessage: onDueSoon }));
  }

  #halt(): void {
    this.#state = 'stopped';
    for (const interval of this.#intervals) clearInterval(interval);
    for (const cancel of this.#retries) cancel();
    for (const { delayed } of this.#readers.values()) delayed.stop();
    for (const subscription of this.#subscriptions) void subscription.close();
  }

  readonly #onError = (error: unknown): void => {
    if (this.#state === 'stopped') return;
    if (error instanceof BeamstoreError && error.code === 'CLOSED') {
      this.#halt();
      for (const attempt of this.#running) attempt.stop('lost', error);
    }
    this.#events.onError(error);
  };

  #readerOf(name: string): RouteReader {
    const events = { onBackoffEnd: this.#schedule, onError: this.#onError };
    const reader =
      this.#readers.get(name) ??
      new RouteReader(this.#store, this.#store.route(name), this.#settings, events);
    this.#readers.set(name, reader);
    return reader;
  }

  #wake(route: string): void {
    if (this.#settings.routes?.includes(route) === false) return;
    this.#readerOf(route).wake(false);
    this.#schedule();
  }

  /** Also starts to read a route that is new. */
  #moveDue(route: string): void {
    if (!this.isPlaying || this.#settings.routes?.includes(route) === false) return;
    void this.#readerOf(route).delayed.look();
    this.#schedule();
  }

  #poll(): void {
    for (const [name, reader] of this.#readers) {
      reader.wake(true);
      this.#moveDue(name);
    }
    this.#schedule();
    if (this.#settings.routes || !this.isPlaying) return;
    this.#store.routes().then((routes) => {
      for (const { name } of routes) if (!this.#readers.has(name)) this.#moveDue(name);
    }, this.#onError);
  }

  /** Renews the hold on every running job, and clears up after consumers that have died. */
  async #heartbeat(): Promise<void> {
    const renewals = Array.from(this.#readers.values(), async ({ route, outcomes, running }) => {
      const ours = [...this.#running].filter((attempt) => attempt.route === route);
      void running?.add(ours.map(({ taken }) => taken));
      const held = await outcomes.hold(ours, this.#settings.stalledAfter);
      for (const attempt of ours.filter((_, index) => !held[index])) {
        const message = `The job ${attempt.envelope.id} was claimed by another consumer, dropped, or lost by the store.`;
        attempt.stop('lost', new BeamstoreError('JOB_LOST', message));
      }
    });
    for (const renewal of renewals) renewal.catch(this.#onError);
    if (this.#isSweeping || !this.isPlaying) return;
    this.#isSweeping = true;
    await this.#relist();
    await Promise.all(
      Array.from(this.#readers.values(), ({ route }) =>
        route.properties.sweep().catch(this.#onError),
      ),
    );
    this.#isSweeping = false;
  }

  /** A failover may have undone the listing of this group or its routes, and left their queues. */
  async #relist(): Promise<void> {
    if (!this.isPlaying) return;
    const { group, routes } = this.#settings;
    const { bus, name } = this.#store;
    this.#relisting++;
    try {
      if (!routes) await bus.directory.add(name, 'group', group);
      const listed = new Set(await bus.directory.list(name, 'route'));
      for (const { route, hasJoined } of this.#readers.values()) {
        if (hasJoined && !listed.has(route.name)) await this.#store.open(route);
      }
    } catch {
      // The next heartbeat tries again, and a take reports a store that is away.
    }
    this.#relisting--;
    this.#progress.notify();
  }

  /** Waits for the end of the turn, so that one take fills all the places that came free in it. */
  readonly #schedule = (): void => {
    if (this.isPlaying) this.#nextFill ??= setImmediate(() => this.#fillSlots());
    else this.#progress.notify();
  };

  #fillSlots(): void {
    this.#nextFill = undefined;
    if (!this.isPlaying) return;
    const readers = [...this.#readers.values()];
    const ready = readers.filter(({ isReady }) => isReady);
    for (const [index, reader] of ready.entries()) {
      const free = this.#settings.concurrency - this.#running.size - this.#reserved;
      if (free <= 0 || this.#settling >= MAX_SETTLING) break;
      void this.#take(reader, Math.min(Math.ceil(free / (ready.length - index)), MAX_TAKE));
      this.#readers.delete(reader.route.name);
      this.#readers.set(reader.route.name, reader);
    }
    const isBusy = this.#running.size + this.#settling + this.#retries.size > 0;
    if (this.#isDrained || isBusy || !readers.every(({ isEmpty }) => isEmpty)) return;
    this.#isDrained = true;
    this.#events.onDrained();
  }

  async #take(reader: RouteReader, limit: number): Promise<void> {
    this.#reserved += limit;
    try {
      const { taken, fence } = await reader.take(limit);
      for (const { id, value, deliveries } of taken) {
        this.#isDrained = false;
        if (!value) {
          const message = `A pending job of ${show(this.#store.name)} (entry ${id}) was trimmed before it could be tried again.`;
          this.#onError(new BeamstoreError('JOB_LOST', message));
          continue;
        }
        const attempt = new JobAttempt(
          { id, value, deliveries, fence },
          reader.route,
          this.#settings,
          this.#settle,
        );
        this.#running.add(attempt);
        void attempt.run(new RunningJob(attempt));
        // A handler that has returned must be seen to, before the next can block past its deadline.
        if (attempt.deadline !== Infinity) await new Promise(process.nextTick);
      }
    } catch (error) {
      this.#onError(error);
    }
    this.#reserved -= limit;
    this.#schedule();
  }

  readonly #settle = (attempt: JobAttempt, outcome: AttemptOutcome): Promise<void> => {
    this.#running.delete(attempt);
    this.#settling++;
    this.#schedule();
    const recording = this.#record(attempt, outcome);
    const done = () => {
      this.#settling--;
      this.#schedule();
    };
    recording.then(done, (error) => {
      this.#onError(error);
      done();
    });
    return recording;
  };

  async #record(attempt: JobAttempt, outcome: AttemptOutcome): Promise<void> {
    const duration = performance.now() - attempt.startedAt;
    const reader = this.#readerOf(attempt.route.name);
    // First, or a restart could cut short the delay before its retry.
    if (reader.running) await reader.running.remove(attempt.taken);
    const recorded = await recordOutcome(attempt, outcome, reader.outcomes, this.#settings);
    if (!recorded) return;
    if (recorded.delay !== undefined && this.isPlaying) {
      const cancel = startTimer(recorded.delay + CLOCK_SLACK_MS, () => {
        this.#retries.delete(cancel);
        reader.wake(true);
        this.#schedule();
      });
      this.#retries.add(cancel);
    }
    const error = 'error' in outcome ? outcome.error : undefined;
    this.#store.bus.emit('attempt', {
      queue: this.#store.name,
      group: this.#settings.group,
      ...(this.#settings.name && { consumer: this.#settings.name }),
      id: attempt.envelope.id,
      attempt: attempt.taken.deliveries,
      outcome: recorded.outcome,
      duration,
      error,
    });
    if (outcome.kind === 'lost') this.#onError(error);
    else if (recorded.outcome === 'dead') {
      const message = `The job ${attempt.envelope.id} of ${show(this.#store.name)} is out of retries, and is now a dead letter.`;
      this.#onError(new BeamstoreError('JOB_FAILED', message, { cause: error }));
    }
  }
}

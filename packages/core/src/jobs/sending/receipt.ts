import { checkOptions } from '../../arguments.js';
import { BoundedWait } from '../../async/bounded-wait.js';
import type { IDriver } from '../../contract/driver.js';
import { unpack } from '../../encoding/versioned.js';
import { BeamstoreError, show } from '../../errors.js';
import { ALL_GROUPS } from '../store/endings.js';
import type { QueueRoute } from '../store/queue-store.js';
import { type CompletionSlots, lostJob, toCompletion } from '../store/records.js';
import type { Completion, FinishedOptions, SentJob } from '../types.js';
import type { CompletionWatcher } from './completion-watcher.js';
import type { LostJobDetector } from './lost-job-detector.js';

const GONE = lostJob(
  'No completion will come: the queue or the group was removed, or the completion has expired.',
);

/** A job that was sent, and the completions that its sender has collected. */
export class Receipt<Result> implements SentJob<Result> {
  readonly id: string;
  readonly route: string;
  readonly #driver: IDriver;
  readonly #route: QueueRoute;
  readonly #groups: string[];
  readonly #watcher: CompletionWatcher;
  readonly #lostJobs: LostJobDetector;
  readonly #collected = new Map<string, Completion<Result>>();

  constructor(
    id: string,
    groups: string[],
    route: QueueRoute,
    watcher: CompletionWatcher,
    driver: IDriver,
    lostJobs: LostJobDetector,
  ) {
    this.id = id;
    this.route = route.name;
    this.#groups = groups;
    this.#route = route;
    this.#watcher = watcher;
    this.#driver = driver;
    this.#lostJobs = lostJobs;
  }

  get<T extends object>(...names: (keyof T & string)[]): Promise<Partial<T>> {
    return this.#route.properties.get(this.id, names);
  }

  async finished(options: FinishedOptions = {}): Promise<Record<string, Completion<Result>>> {
    checkOptions(options, ['timeout', 'rejectOnError', 'signal'], 'finished');
    if (this.#groups.length === 0) {
      const message = 'The job was sent without waitFor, so no completion is kept for it.';
      throw new BeamstoreError('INVALID_ARGUMENT', message);
    }
    const wait = new BoundedWait(options);
    const failed = () =>
      options.rejectOnError && [...this.#collected.values()].find(({ error }) => error);
    const isEnough = () => this.#missing().length === 0 || Boolean(failed());
    if (!isEnough()) {
      const watch = this.#watcher.watch(this.id, wait, () => this.#collect().then(isEnough));
      await wait.race(watch, () => {
        const message = `The job ${this.id} was not finished by ${this.#missing().map(show).join(', ')} within ${wait.timeout} ms.`;
        return new BeamstoreError('JOB_UNFINISHED', message);
      });
    }
    const completions = Object.fromEntries(this.#collected);
    const failure = failed();
    if (!failure) return completions;
    const message = `The job ${this.id} is ${failure.status} in the group ${show(failure.group)}: ${failure.error?.message}`;
    throw new BeamstoreError('JOB_FAILED', message, { cause: completions });
  }

  #missing(): string[] {
    return this.#groups.filter((group) => !this.#collected.has(group));
  }

  #dropped(group: string): Completion<Result> {
    return toCompletion([this.id, group, 'dropped', 0, Date.now(), { ...GONE }]);
  }

  async #collect(): Promise<void> {
    // The queue comes first: a job's completion is stored by the commit that ends it.
    const look = () => this.#lostJobs.past(this.#missing());
    const past = this.#lostJobs.isDue ? await look() : [];
    await this.#readCompletions();
    if (this.#missing().some((group) => past.includes(group))) {
      // A failover between those reads may have undone the job's end, and it will then run again.
      const stillPast = await look();
      await this.#readCompletions();
      for (const group of this.#missing()) {
        if (past.includes(group) && stillPast.includes(group))
          this.#collected.set(group, this.#dropped(group));
      }
    }
    // If this fails, they expire.
    if (this.#missing().length === 0)
      await this.#driver.delete(this.#route.completions(this.id)).catch(() => {});
  }

  async #readCompletions(): Promise<void> {
    const key = this.#route.completions(this.id);
    const found = (await this.#driver.range(key)).map(({ value }) =>
      toCompletion<Result>(unpack<CompletionSlots>(value, 'A completion')),
    );
    const byGroup = new Map(found.map((completion) => [completion.group, completion]));
    for (const group of this.#missing()) {
      const completion = byGroup.get(group) ?? byGroup.get(ALL_GROUPS);
      if (completion) this.#collected.set(group, { ...completion, group });
    }
  }
}

import { BeamstoreError } from '@beamstore/core';
import { partitionOf } from '@beamstore/core/adapter';

/** A seeded source of numbers from 0 to below 1. */
function seeded(seed: number) {
  let state = seed * 2654435761;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** Holds back steps, and takes them in a seeded random order. Those of one lane stay in order. */
export class Scheduler {
  readonly random: () => number;
  readonly #lanes = new Map<unknown, (() => void)[]>();

  constructor(seed: number) {
    this.random = seeded(seed);
  }

  get idle() {
    return this.#lanes.size === 0;
  }

  chance = (probability: number) => this.random() < probability;
  pick = <T>(list: readonly T[]) => list[Math.floor(this.random() * list.length)];
  has = (lane: unknown) => this.#lanes.has(lane);

  hold(step: () => void, lane: unknown = step) {
    this.#lanes.set(lane, [...(this.#lanes.get(lane) ?? []), step]);
  }

  /** Resolves at some later step. */
  pause = () => new Promise<void>((resolve) => this.hold(resolve));

  step() {
    if (this.idle) return;
    // Mostly one of the newest, so that now and then a step is held back for very long.
    const lanes = [...this.#lanes.keys()];
    const lane = this.pick(this.chance(0.7) ? lanes.slice(-3) : lanes);
    const steps = this.#lanes.get(lane);
    const step = steps.shift();
    if (steps.length === 0) this.#lanes.delete(lane);
    step();
  }
}

let connections = 0;

/** The driver, as one process sees it over a network that the scheduler runs. */
export function connect(driver, scheduler: Scheduler, { failures = 0, losses = 0 }) {
  const id = connections++;
  const inbox = `${id} inbox`;
  const subscribers = [];
  let lost = false;

  const call = (key: string, run: () => Promise<unknown>) =>
    new Promise((resolve, reject) => {
      const fail = (code) => scheduler.hold(() => reject(new BeamstoreError(code, 'Injected.')));
      const apply = () => {
        if (scheduler.chance(failures)) return fail('UNAVAILABLE');
        const result = run();
        if (scheduler.chance(failures)) return fail('OUTCOME_UNKNOWN');
        scheduler.hold(() => resolve(result));
      };
      scheduler.hold(apply, `${id} ${partitionOf(key)}`);
    });
  const keyed =
    (method: string) =>
    (key: string, ...rest: unknown[]) =>
      call(key, () => driver[method](key, ...rest));

  return {
    capabilities: driver.capabilities,
    get: keyed('get'),
    set: keyed('set'),
    delete: keyed('delete'),
    increment: keyed('increment'),
    commit: (commit) => call(commit.writes[0].key ?? 'channel', () => driver.commit(commit)),
    async deleteMany(keys: string[]) {
      return (await Promise.all(keys.map((key) => keyed('delete')(key)))).filter(Boolean).length;
    },
    /** Gives no more than the contract promises: the keys that exist throughout. */
    async *keys(prefix: string) {
      const list = async () => {
        const found = [];
        for await (const key of driver.keys(prefix)) found.push(key);
        return found;
      };
      const [atStart, atEnd] = [await call('scan', list), await call('scan', list)];
      yield* atStart.filter((key) => atEnd.includes(key));
    },
    subscribe(channel: string, subscriber) {
      subscribers.push(subscriber);
      return driver.subscribe(channel, {
        onMessage(message) {
          if (scheduler.chance(losses)) lost = true;
          else scheduler.hold(() => subscriber.onMessage(message), inbox);
        },
      });
    },
    /** Whether every message so far has been delivered, or reported as missed. */
    isCaughtUp: () => !lost && !scheduler.has(inbox),
    reportGap() {
      lost = false;
      for (const subscriber of subscribers) subscriber.onGap();
    },
  };
}

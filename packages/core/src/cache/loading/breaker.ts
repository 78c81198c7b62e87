import { LRUCache } from 'lru-cache';
import { BeamstoreError } from '../../errors.js';
import type { Basics } from '../engine.js';
import type { Slot } from '../names/scope.js';
import type { BreakerPolicy } from '../policy.js';

const MAX_CIRCUITS = 10_000;

interface Circuit {
  failures: number;
  /** The latest failure, or the start of the trial after it. */
  since: number;
  cause: unknown;
}

const circuitsOf = (slots: readonly Slot[], { group }: BreakerPolicy) =>
  group === undefined ? slots.map(({ id }) => `key ${id}`) : [`group ${group}`];

/** Counts loaders' failures in this process, and refuses loads after too many in a row. */
export class Breaker {
  readonly #basics: Basics;
  #failing: LRUCache<string, Circuit> | undefined;

  constructor(basics: Basics) {
    this.#basics = basics;
  }

  /** Throws if a circuit is open. If `starting`, a circuit that has cooled lets only this through. */
  check(slots: readonly Slot[], policy: BreakerPolicy | undefined, starting: boolean): void {
    if (!policy) return;
    const now = this.#basics.clock();
    const tripped = circuitsOf(slots, policy)
      .flatMap((name) => this.#failing?.get(name) ?? [])
      .filter(({ failures }) => failures >= policy.failures);
    const open = tripped.find(({ since }) => now < since + policy.cooldown);
    if (open) {
      this.#basics.monitor.counts.refusedLoads++;
      const message = `The loader failed ${open.failures} times in a row. It will be tried again in ${open.since + policy.cooldown - now} ms.`;
      throw new BeamstoreError('CIRCUIT_OPEN', message, { cause: open.cause });
    }
    if (starting) for (const circuit of tripped) circuit.since = now;
  }

  succeeded(slots: readonly Slot[], policy: BreakerPolicy | undefined): void {
    for (const name of policy ? circuitsOf(slots, policy) : []) this.#failing?.delete(name);
  }

  failed(slots: readonly Slot[], policy: BreakerPolicy | undefined, cause: unknown): void {
    for (const name of policy ? circuitsOf(slots, policy) : []) {
      this.#failing ??= new LRUCache({ max: MAX_CIRCUITS });
      const failures = (this.#failing.get(name)?.failures ?? 0) + 1;
      this.#failing.set(name, { failures, since: this.#basics.clock(), cause });
    }
  }
}

import { LRUCache } from 'lru-cache';
import { BeamstoreError } from '../../errors.js';
import type { KeyRef } from '../names/scope.js';
import type { CacheParts } from '../parts.js';
import type { BreakerPolicy } from '../policy.js';

type BreakerParts = Pick<CacheParts, 'clock' | 'monitor'>;

const MAX_CIRCUITS = 10_000;

interface Circuit {
  failures: number;
  /** The latest failure, or the start of the trial after it. */
  since: number;
  cause: unknown;
}

const circuitsOf = (refs: readonly KeyRef[], { group }: BreakerPolicy) =>
  group === undefined ? refs.map(({ id }) => `key ${id}`) : [`group ${group}`];

/** Counts loaders' failures in this process, and refuses loads after too many in a row. */
export class CircuitBreaker {
  readonly #parts: BreakerParts;
  #failing: LRUCache<string, Circuit> | undefined;

  constructor(parts: BreakerParts) {
    this.#parts = parts;
  }

  /** Throws if a circuit is open. If `starting`, a circuit that has cooled lets only this through. */
  check(refs: readonly KeyRef[], policy: BreakerPolicy | undefined, starting: boolean): void {
    if (!policy) return;
    const now = this.#parts.clock();
    const tripped = circuitsOf(refs, policy)
      .flatMap((name) => this.#failing?.get(name) ?? [])
      .filter(({ failures }) => failures >= policy.failures);
    const open = tripped.find(({ since }) => now < since + policy.cooldown);
    if (open) {
      this.#parts.monitor.counts.refusedLoads++;
      const message = `The loader failed ${open.failures} times in a row. It will be tried again in ${open.since + policy.cooldown - now} ms.`;
      throw new BeamstoreError('CIRCUIT_OPEN', message, { cause: open.cause });
    }
    if (starting) for (const circuit of tripped) circuit.since = now;
  }

  succeeded(refs: readonly KeyRef[], policy: BreakerPolicy | undefined): void {
    for (const name of policy ? circuitsOf(refs, policy) : []) this.#failing?.delete(name);
  }

  failed(refs: readonly KeyRef[], policy: BreakerPolicy | undefined, cause: unknown): void {
    for (const name of policy ? circuitsOf(refs, policy) : []) {
      this.#failing ??= new LRUCache({ max: MAX_CIRCUITS });
      const failures = (this.#failing.get(name)?.failures ?? 0) + 1;
      this.#failing.set(name, { failures, since: this.#parts.clock(), cause });
    }
  }
}

import { partitionOf } from '@beamstore/core/adapter';
import type { Router } from '../topology/router.js';
import type { Call } from './call.js';

/**
 * The calls of the current tick, so that more work can join one without overtaking anything on its
 * own partitions. While work joins only the latest call, no partition needs to be worked out.
 */
export class TickOrder {
  readonly #router: Router;
  /** Each call's place. One that nothing may overtake starts the list anew. */
  readonly #places = new Map<Call, number>();
  /** The last place that is on each partition, apart from the keys in `#unsorted`. */
  readonly #latest = new Map<string, number>();
  #unsorted: [place: number, keys: readonly string[]][] = [];
  #ending = false;

  constructor(router: Router) {
    this.#router = router;
  }

  add(call: Call): void {
    const { keys } = call.request;
    if (!keys?.length || call.kind !== 'small') {
      this.#clear();
      return;
    }
    this.#unsorted.push([this.#places.size, keys]);
    this.#places.set(call, this.#places.size);
    if (this.#ending) return;
    this.#ending = true;
    // Later work must not inherit an earlier call's deadline.
    process.nextTick(() => {
      this.#ending = false;
      this.#clear();
    });
  }

  join(call: Call, keys: readonly string[]): boolean {
    const place = this.#places.get(call);
    if (place === undefined) return false;
    const first = call.request.keys?.[0] as string;
    for (const key of keys) if (!this.#router.canJoin(first, key)) return false;
    if (place < this.#places.size - 1 && this.#isOvertaking(place, keys)) return false;
    this.#unsorted.push([place, keys]);
    return true;
  }

  #isOvertaking(place: number, keys: readonly string[]): boolean {
    for (const [at, earlier] of this.#unsorted.splice(0)) {
      for (const key of earlier) this.#latest.set(partitionOf(key), at);
    }
    return keys.some((key) => (this.#latest.get(partitionOf(key)) ?? 0) > place);
  }

  #clear(): void {
    this.#places.clear();
    if (this.#latest.size > 0) this.#latest.clear();
    this.#unsorted = [];
  }
}

import { partitionOf } from '@beamstore/core/adapter';
import type { RedisRouter } from '../topology/router.js';
import type { RedisCall } from './call.js';

/**
 * The calls of the current tick, so that more work can join one without overtaking anything on its
 * own partitions. While work joins only the latest call, no partition needs to be worked out.
 */
export class TickOrder {
  readonly #router: RedisRouter;
  /** In order. One that nothing may overtake starts the list anew. */
  #calls: RedisCall[] = [];
  /** The last place that is on each partition, apart from the keys in `#unsorted`. */
  #latest: Map<string, number> | undefined;
  #unsorted: [place: number, keys: readonly string[]][] = [];
  #ending = false;

  constructor(router: RedisRouter) {
    this.#router = router;
  }

  add(call: RedisCall): void {
    const { keys } = call.request;
    if (!keys?.length || call.kind !== 'small') {
      this.#clear();
      return;
    }
    this.#unsorted.push([this.#calls.push(call) - 1, keys]);
    if (this.#ending) return;
    this.#ending = true;
    // Later work must not inherit an earlier call's deadline.
    process.nextTick(this.#onTick);
  }

  join(call: RedisCall, keys: readonly string[]): boolean {
    const last = this.#calls.length - 1;
    const place = this.#calls[last] === call ? last : this.#calls.lastIndexOf(call);
    if (place < 0) return false;
    const first = call.request.keys?.[0] as string;
    for (const key of keys) if (!this.#router.canJoin(first, key)) return false;
    if (place < last && this.#isOvertaking(place, keys)) return false;
    this.#unsorted.push([place, keys]);
    return true;
  }

  #isOvertaking(place: number, keys: readonly string[]): boolean {
    this.#latest ??= new Map();
    const latest = this.#latest;
    for (const [at, earlier] of this.#unsorted.splice(0)) {
      for (const key of earlier) latest.set(partitionOf(key), at);
    }
    return keys.some((key) => (latest.get(partitionOf(key)) ?? 0) > place);
  }

  readonly #onTick = () => {
    this.#ending = false;
    this.#clear();
  };

  #clear(): void {
    this.#calls = [];
    this.#latest = undefined;
    this.#unsorted = [];
  }
}

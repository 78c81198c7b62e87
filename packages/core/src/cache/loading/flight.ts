import type { HighChurnMap } from '../../async/high-churn-map.js';
import type { Frozen } from '../item.js';
import type { Slot } from '../names/scope.js';
import { moment } from './job.js';

interface Passenger {
  startedAt: number;
  resolve(value: Frozen | undefined): void;
  reject(error: unknown): void;
}

/**
 * One load of one key, and the calls in this process that wait for it. A call takes the value only
 * if it was current at some moment after the call began. Any other is sent back to look again.
 */
export class Flight {
  readonly slot: Slot;
  /** The id of the entry that it is to replace. */
  readonly seen: string | undefined;
  /** The loader's value, which may not have been stored yet. */
  loaded: Frozen | undefined;
  readonly #flights: HighChurnMap<string, Flight>;
  #passengers: Passenger[] = [];
  #loadingFrom = Infinity;

  constructor(slot: Slot, seen: string | undefined, flights: HighChurnMap<string, Flight>) {
    this.slot = slot;
    this.seen = seen;
    this.#flights = flights;
    flights.set(slot.id, this);
  }

  /** The value, or `undefined` for "look again". */
  join(startedAt: number): Promise<Frozen | undefined> {
    return new Promise((resolve, reject) => this.#passengers.push({ startedAt, resolve, reject }));
  }

  /** The loader starts now. */
  depart(): void {
    this.#loadingFrom = moment();
  }

  /** What a call can take without waiting for the store to say that it is still current. */
  loadedFor(startedAt: number): Frozen | undefined {
    return startedAt < this.#loadingFrom ? this.loaded : undefined;
  }

  /** The load has been overtaken. Only the calls that began before the loader stay with it. */
  abandon(): void {
    for (const passenger of this.#close()) {
      if (passenger.startedAt < this.#loadingFrom) this.#passengers.push(passenger);
      else passenger.resolve(undefined);
    }
  }

  /** `currentAt` is the latest moment at which the value is known to have been current. */
  land(value: Frozen, currentAt = this.#loadingFrom): void {
    for (const { startedAt, resolve } of this.#close()) {
      resolve(startedAt < currentAt ? value : undefined);
    }
  }

  /** There will be no value from here. */
  cancel(): void {
    for (const { resolve } of this.#close()) resolve(undefined);
  }

  fail(error: unknown): void {
    for (const { reject } of this.#close()) reject(error);
  }

  #close(): Passenger[] {
    if (this.#flights.get(this.slot.id) === this) this.#flights.delete(this.slot.id);
    return this.#passengers.splice(0);
  }
}

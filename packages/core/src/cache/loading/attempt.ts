import type { Parts } from '../engine.js';
import { retentionOf } from '../life.js';
import type { Watch } from '../local/watch.js';
import { nameOf } from '../names/scope.js';
import { Claim } from '../stores/claim.js';
import type { Stores } from '../stores/stores.js';
import { type Prepared, prepare } from '../writer.js';
import type { Flight } from './flight.js';
import { Draft, type Job, moment } from './job.js';

/** The longest that a waiter relies on a message, in case it is lost or the loader has died. */
const LONGEST_WAIT = 1000;

/** Takes one flight from claiming its key to storing the loaded value. */
export class Attempt {
  readonly draft: Draft;
  readonly #parts: Parts;
  readonly #flight: Flight;
  readonly #job: Job;
  readonly #tags: readonly string[];
  readonly #watch: Watch;
  /** Missing without a store, when the store is failing, and once the claim has ended. */
  #claim: Claim | undefined;
  #timer: NodeJS.Timeout | undefined;
  #overtaken = false;

  constructor(parts: Parts, flight: Flight, job: Job) {
    this.#parts = parts;
    this.#flight = flight;
    this.#job = job;
    this.#tags = flight.slot.scope.tagNames(job.policy.tags);
    this.#watch = parts.local.watch(flight.slot, this.#tags);
    this.draft = new Draft(flight.slot, job);
  }

  /** Says whether to run the loader. If not, the flight ends when there is reason to look again. */
  async claim(): Promise<boolean> {
    const { stores, clock } = this.#parts;
    if (!stores || stores.first.failing) return true;
    const { slot, seen } = this.#flight;
    const retention = retentionOf(this.#job.policy);
    // The loader may yet set a TTL, or store nothing, so no tag is made to last for ever here.
    const until = clock() + (retention === Infinity ? stores.leaseTtl : retention);
    const taking = Claim.take(stores, { name: nameOf(slot), seen, tags: this.#tags, until });
    const claim = await taking.catch((error) => void stores.first.failed(error));
    if (claim === 'changed' || (claim === 'busy' && this.#watch.changed)) this.cancel();
    else if (claim === 'busy') this.#wait(stores);
    else {
      this.#claim = claim;
      // Unreferenced: the loader's own work is what keeps the process alive.
      if (claim) this.#timer = setInterval(() => this.#verify(), stores.leaseTtl / 3).unref();
      return true;
    }
    return false;
  }

  /** The loader starts now. */
  depart(): void {
    if (this.#claim && this.#watch.changed) void this.#verify();
    this.#parts.local.rewatch(this.#watch);
    this.#watch.onChange = () => (this.#claim ? this.#verify() : this.#overtake());
    this.#flight.depart();
  }

  /** Stores the value if it may be, and gives it to the flight. */
  async land(value: unknown): Promise<void> {
    const { stores, monitor } = this.#parts;
    const { slot } = this.#flight;
    try {
      const prepared = prepare(this.#parts, slot, value, this.draft.policyFor(value));
      this.#flight.loaded = prepared.item.value;
      const keeps = this.draft.keeps(value);
      const now = moment();
      const current = stores
        ? await this.#store(stores, prepared, keeps)
        : this.#keep(prepared, keeps);
      if (keeps && current) monitor.note('set', slot);
      else if (keeps && this.#overtaken) monitor.note('discard', slot);
      this.#end();
      this.#flight.land(prepared.item.value, current ? now : undefined);
    } catch (error) {
      this.fail(error);
    }
  }

  fail(error: unknown): void {
    this.#end();
    this.#flight.fail(error);
  }

  cancel(): void {
    this.#end();
    this.#flight.cancel();
  }

  #wait(stores: Stores): void {
    const wake = () => this.cancel();
    this.#watch.onChange = wake;
    this.#timer = setTimeout(wake, Math.min(LONGEST_WAIT, stores.leaseTtl / 4));
  }

  /** A message may be about a change from before the claim, so the store has to say. */
  async #verify(): Promise<void> {
    const claim = this.#claim;
    const stands = claim && this.#parts.stores?.first.observe(claim.renew());
    if ((await stands?.catch(() => true)) === false && this.#claim === claim) this.#overtake();
  }

  #overtake(): void {
    this.#overtaken = true;
    this.#end();
    this.#flight.abandon();
  }

  /** Without a store, this process sees every invalidation, and the watch is the whole guard. */
  #keep({ slot, item }: Prepared, keeps: boolean): boolean {
    const { local, clock } = this.#parts;
    this.#overtaken ||= !this.#watch.allows(item.tags);
    if (this.#overtaken) return false;
    if (!this.draft.skipped) local.replace(slot, keeps ? item : undefined, this.#watch, clock());
    return true;
  }

  async #store(stores: Stores, { slot, item, serialized }: Prepared, keeps: boolean) {
    const { codec, local } = this.#parts;
    const { id, life, tags } = item;
    const sealing = keeps && this.#claim && codec.seal(serialized, nameOf(slot));
    const sealed = sealing instanceof Promise ? await sealing : sealing;
    const claim = this.#claim;
    if (!claim) return false;
    // The store now answers for what came before, and the watch for what comes after.
    local.rewatch(this.#watch);
    try {
      const stamps = tags.length === 0 ? [] : await claim.stamp(tags, life.expiresAt);
      if (stamps && this.#claim) {
        this.#claim = undefined;
        const entry = sealed ? { id, life, stamps, sealed } : undefined;
        const ending = this.draft.skipped ? claim.release() : claim.fulfil(entry);
        const stood = await ending.catch((error) => {
          // Such as a store that is too full for the value. Others need not wait out the lease.
          this.#claim = claim;
          throw error;
        });
        if (stood && !this.draft.skipped) local.replace(slot, entry && item, this.#watch);
        if (stood) return true;
      }
      this.#overtaken = true;
    } catch (error) {
      stores.first.failed(error);
    }
    return false;
  }

  #end(): void {
    const { local, tasks, stores } = this.#parts;
    clearTimeout(this.#timer);
    local.unwatch(this.#watch);
    if (this.#claim && stores) tasks.track(stores.first.observe(this.#claim.release()));
    this.#claim = undefined;
  }
}

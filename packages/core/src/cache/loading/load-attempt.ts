import { retentionOf } from '../lifetime.js';
import type { InvalidationWatch } from '../local/watch.js';
import { nameOf } from '../names/scope.js';
import type { CacheParts } from '../parts.js';
import { LoadClaim } from '../stores/load-claim.js';
import type { CacheStores } from '../stores/stores.js';
import { type PreparedEntry, type PrepareParts, prepare } from '../writer.js';
import { EntryDraft, type LoadRequest, moment } from './load-request.js';
import { LoaderRun } from './loader-run.js';
import type { SharedLoad } from './shared-load.js';

export type AttemptParts = PrepareParts &
  Pick<CacheParts, 'local' | 'monitor' | 'stores' | 'tasks'>;

/** The longest that a waiter relies on a message, in case it is lost or the loader has died. */
const LONGEST_WAIT = 1000;

/** Takes one shared load from claiming its key to storing the loaded value. */
export class LoadAttempt {
  readonly draft: EntryDraft;
  readonly #parts: AttemptParts;
  readonly #sharedLoad: SharedLoad;
  readonly #request: LoadRequest;
  readonly #tags: readonly string[];
  readonly #watch: InvalidationWatch;
  /** Missing without a store, when the store is failing, and once the claim has ended. */
  #claim: LoadClaim | undefined;
  #timer: NodeJS.Timeout | undefined;
  #overtaken = false;

  constructor(parts: AttemptParts, sharedLoad: SharedLoad, request: LoadRequest) {
    this.#parts = parts;
    this.#sharedLoad = sharedLoad;
    this.#request = request;
    this.#tags = sharedLoad.ref.scope.tagNames(request.policy.tags);
    this.#watch = parts.local.watch(sharedLoad.ref, this.#tags);
    this.draft = new EntryDraft(sharedLoad.ref, request);
  }

  /** Says whether to run the loader. If not, the shared load ends when there is reason to look again. */
  async claim(): Promise<boolean> {
    const { stores, clock, local } = this.#parts;
    if (!local.enabled) this.draft.skipped = true;
    if (!local.enabled || !stores?.first.admit()) return true;
    const { ref, seen } = this.#sharedLoad;
    const retention = retentionOf(this.#request.policy);
    // The loader may yet set a TTL, or store nothing, so no tag is made to last for ever here.
    const until = clock() + (retention === Infinity ? stores.leaseTtl : retention);
    const taking = LoadClaim.take(stores, { name: nameOf(ref), seen, tags: this.#tags, until });
    const claim = await stores.first.observe(taking).catch(() => undefined);
    if (claim === undefined || claim instanceof LoadClaim) {
      this.#claim = claim;
      // Unreferenced: the loader's own work is what keeps the process alive.
      if (claim) this.#timer = setInterval(() => this.#verify(), stores.leaseTtl / 3).unref();
      return true;
    }
    if (claim === 'changed' || this.#watch.changed) this.cancel();
    else this.#wait(stores, claim.busyLeaseId);
    return false;
  }

  get leaseId(): string | undefined {
    return this.#claim?.leaseId;
  }

  /** The loader starts now. */
  start(run: LoaderRun): void {
    if (this.#claim && this.#watch.changed) void this.#verify();
    this.#parts.local.rewatch(this.#watch);
    this.#watch.onChange = () => (this.#claim ? this.#verify() : this.#overtake());
    this.#sharedLoad.start(run);
  }

  /** The loader is overdue. It goes on for the call that started it, and the others try their own. */
  handOver(): void {
    const { stores, tasks } = this.#parts;
    if (this.#claim && stores) tasks.track(stores.first.observe(this.#claim.offer()));
    this.#sharedLoad.handOver();
  }

  /** Stores the value if it may be, and gives it to the shared load. */
  async complete(value: unknown): Promise<void> {
    const { stores, monitor } = this.#parts;
    const { ref } = this.#sharedLoad;
    try {
      const prepared = prepare(this.#parts, ref, value, this.draft.policyFor(value));
      this.#sharedLoad.loaded = prepared.item.value;
      const keeps = this.draft.keeps(value);
      const now = moment();
      const current = stores
        ? await this.#store(stores, prepared, keeps)
        : this.#keep(prepared, keeps);
      if (keeps && current) monitor.note('set', ref);
      else if (keeps && this.#overtaken) monitor.note('discard', ref);
      this.#end();
      this.#sharedLoad.complete(prepared.item.value, current ? now : undefined);
    } catch (error) {
      this.fail(error);
    }
  }

  fail(error: unknown): void {
    this.#end();
    this.#sharedLoad.fail(error);
  }

  cancel(): void {
    this.#end();
    this.#sharedLoad.cancel();
  }

  #wait(stores: CacheStores, leaseId: string): void {
    // The holder may be a loader of another cache in this process, and the very one that asks.
    const { caller } = this.#request;
    try {
      caller?.refuseCycle({ ref: this.#sharedLoad.ref, run: LoaderRun.holding(leaseId) });
    } catch (error) {
      this.fail(error);
      return;
    }
    const wake = () => this.cancel();
    this.#watch.onChange = wake;
    this.#timer = setTimeout(wake, Math.min(LONGEST_WAIT, stores.leaseTtl / 4));
  }

  /** A message may be about a change from before the claim, so the store has to say. */
  async #verify(): Promise<void> {
    const claim = this.#claim;
    const stands = claim && this.#parts.stores?.first.observe(claim.renew());
    if ((await stands?.catch(() => true)) === false && this.#claim === claim) this.#overtake();
    else if (claim?.isTakenOver) clearInterval(this.#timer);
  }

  #overtake(): void {
    this.#overtaken = true;
    this.#end();
    this.#sharedLoad.abandon();
  }

  /** Without a store, this process sees every invalidation, and the watch is the whole guard. */
  #keep({ ref, item }: PreparedEntry, keeps: boolean): boolean {
    const { local, clock } = this.#parts;
    this.#overtaken ||= !this.#watch.allows(item.tags);
    if (this.#overtaken) return false;
    if (!this.draft.skipped) local.replace(ref, keeps ? item : undefined, this.#watch, clock());
    return true;
  }

  async #store(stores: CacheStores, { ref, item, serialized }: PreparedEntry, keeps: boolean) {
    const { codec, local } = this.#parts;
    const { id, lifetime, tags } = item;
    const encoding = keeps && this.#claim && codec.encode(serialized, nameOf(ref));
    const encoded = encoding instanceof Promise ? await encoding : encoding;
    const claim = this.#claim;
    if (!claim) return false;
    // The store now answers for what came before, and the watch for what comes after.
    local.rewatch(this.#watch);
    try {
      const stamps = tags.length === 0 ? [] : await claim.stamp(tags, lifetime.expiresAt);
      if (stamps && this.#claim) {
        this.#claim = undefined;
        const entry = encoded ? { id, lifetime, stamps, encoded } : undefined;
        const ending = this.draft.skipped ? claim.release() : claim.fulfil(entry);
        const stood = await ending.catch((error) => {
          // Such as a store that is too full for the value. Others need not wait out the lease.
          this.#claim = claim;
          throw error;
        });
        if (stood && !this.draft.skipped) local.replace(ref, entry && item, this.#watch);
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

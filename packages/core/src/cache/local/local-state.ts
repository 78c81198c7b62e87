import { HighChurnMap } from '../../async/high-churn-map.js';
import { LinkedList } from '../../async/linked-list.js';
import type { CacheItem } from '../item.js';
import type { KeyRef } from '../names/scope.js';
import type { KeySelection } from '../names/selection.js';
import type { L1 } from './l1.js';
import { InvalidationWatch } from './watch.js';

const NO_TAGS: readonly string[] = [];

/**
 * Applies invalidations, from here or elsewhere, to this process. L1 is filled only through a
 * watch, so an answer that an invalidation has overtaken never gets in.
 */
export class LocalState {
  readonly l1: L1 | undefined;
  readonly #clock: () => number;
  /** A stampede puts thousands on one key, so joining and leaving must not depend on their number. */
  readonly #watches = new HighChurnMap<string | undefined, LinkedList<InvalidationWatch>>();
  #trusted = true;
  #enabled = true;

  constructor(l1: L1 | undefined, clock: () => number) {
    this.l1 = l1;
    this.#clock = clock;
  }

  /** While it is `false`, nothing is read or kept. */
  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    if (enabled === this.#enabled) return;
    this.#enabled = enabled;
    this.reset(this.#trusted);
  }

  /** Starts a watch, which the caller must pass to `unwatch`. */
  watch(ref: KeyRef | undefined, tags = NO_TAGS): InvalidationWatch {
    const watch = new InvalidationWatch(ref, this.#clock(), tags);
    this.#enrol(watch);
    return watch;
  }

  /** Starts a watch afresh, whether or not it has ended. */
  rewatch(watch: InvalidationWatch): void {
    watch.restart(this.#clock());
    if (!watch.place) this.#enrol(watch);
  }

  unwatch(watch: InvalidationWatch): void {
    watch.onChange = undefined;
    if (!watch.place) return;
    const id = watch.ref?.id;
    const all = this.#watches.get(id);
    all?.remove(watch.place);
    watch.place = undefined;
    if (all?.size === 0) this.#watches.delete(id);
  }

  /** Keeps what was read under a watch. */
  fill(ref: KeyRef, item: CacheItem, watch: InvalidationWatch): void {
    if (this.#mayKeep(item, watch)) this.l1?.put(ref, item, watch.since);
  }

  /** Keeps what was written under a watch, and ends whatever was read or loaded before. */
  replace(
    ref: KeyRef,
    item: CacheItem | undefined,
    watch: InvalidationWatch,
    checkedAt = watch.since,
  ): void {
    this.unwatch(watch);
    this.dropKey(ref.id);
    if (item && this.#mayKeep(item, watch)) this.l1?.put(ref, item, checkedAt);
  }

  dropKey(id: string): void {
    this.l1?.drop(id);
    const watches = this.#watches.get(id);
    if (!watches) return;
    for (const watch of watches.members()) {
      watch.noteChange();
      // It has no more to learn, and each write of a burst would otherwise tell all those before it.
      if (!watch.onChange) this.unwatch(watch);
    }
  }

  dropTag(name: string): void {
    this.l1?.dropTag(name);
    for (const watch of this.#everyWatch()) watch.noteTag(name);
  }

  dropSelection(selection: KeySelection): void {
    this.l1?.dropSelection(selection);
    for (const watch of this.#everyWatch()) {
      if (!watch.ref || selection.has(watch.ref)) watch.noteChange();
    }
  }

  /** Forgets everything. Unless `trusted`, L1 stays empty until the next reset. */
  reset(trusted: boolean): void {
    this.#trusted = trusted;
    this.l1?.clear();
    for (const watch of this.#everyWatch()) watch.noteChange();
  }

  #mayKeep(item: CacheItem, watch: InvalidationWatch): boolean {
    return this.#enabled && this.#trusted && watch.allows(item.tags);
  }

  #enrol(watch: InvalidationWatch): void {
    const id = watch.ref?.id;
    const all = this.#watches.get(id) ?? new LinkedList();
    if (all.size === 0) this.#watches.set(id, all);
    watch.place = all.add(watch);
  }

  #everyWatch(): InvalidationWatch[] {
    return this.#watches.values().flatMap((all) => all.members());
  }
}

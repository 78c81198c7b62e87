import type { ListNode } from '../../async/linked-list.js';
import type { KeyRef } from '../names/scope.js';

const MAX_SEEN_TAGS = 10_000;

/** What has been invalidated, as far as this process knows, while something was being fetched. */
export class InvalidationWatch {
  /** Without one, every sweep and gap counts as a change. */
  readonly ref: KeyRef | undefined;
  /** When it started, on the cache's clock. */
  since: number;
  /** The key, or one of the tags that were known at the start, may have changed. */
  changed = false;
  /** It has one for as long as it is being told of changes. */
  place: ListNode<InvalidationWatch> | undefined;
  onChange: (() => void) | undefined;
  readonly #known: readonly string[];
  /** How often each tag was invalidated. */
  #seen: Map<string, number> | undefined;

  constructor(ref: KeyRef | undefined, since: number, tags: readonly string[]) {
    this.ref = ref;
    this.since = since;
    this.#known = tags;
  }

  /** Forgets what it has seen. */
  restart(since: number): void {
    this.since = since;
    this.changed = false;
    this.onChange = undefined;
    this.#seen = undefined;
  }

  /**
   * Whether a value with these tags, which was current at the start, still is. One invalidation
   * of each of `own` does not count.
   */
  allows(tags: readonly string[], own?: readonly string[]): boolean {
    const seen = this.#seen;
    if (this.changed || !seen) return !this.changed;
    const overflowed = seen.size >= MAX_SEEN_TAGS;
    const isTouched = (name: string) => (seen.get(name) ?? 0) > (own?.includes(name) ? 1 : 0);
    return tags.every((name) => this.#known.includes(name) || !(overflowed || isTouched(name)));
  }

  noteChange(): void {
    this.changed = true;
    this.onChange?.();
  }

  noteTag(name: string): void {
    this.#seen ??= new Map();
    if (this.#seen.size < MAX_SEEN_TAGS) this.#seen.set(name, (this.#seen.get(name) ?? 0) + 1);
    if (this.#known.includes(name)) this.noteChange();
  }
}

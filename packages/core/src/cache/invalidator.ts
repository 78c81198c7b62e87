import { settleAll } from '../async/settle-all.js';
import type { Scope } from './names/scope.js';
import { KeySelection } from './names/selection.js';
import type { CacheParts } from './parts.js';
import { SWEEP } from './stores/journal.js';
import type { CacheStores } from './stores/stores.js';
import { sweep } from './stores/sweep.js';
import type { CacheWriter } from './writer.js';

type InvalidatorParts = Pick<CacheParts, 'clock' | 'local' | 'monitor' | 'stores' | 'tasks'>;

/**
 * Says whether no sweep, and no invalidation of these tags, has happened since a moment. One
 * invalidation of each of `own` does not count.
 */
export type Untouched = (tagNames: readonly string[], own?: readonly string[]) => boolean;

async function removeTags(stores: CacheStores, names: readonly string[]): Promise<void> {
  const { journal, coordinator, layout, channel } = stores;
  const remove = (name: string) =>
    coordinator.commit({
      writes: [{ type: 'delete', key: layout.tag(name) }, channel.announce('tag', name)],
    });
  // A store that is too full for the journal may still take the removals.
  await journal.record(names).finally(() => settleAll(names.map(remove)));
}

/**
 * Invalidates many keys at once. This process is told before and after the stores, whether they
 * fail or not, since a read in between could bring an old value back into L1. A set that was called
 * earlier, and is still being compressed or stamped, goes first: it would outlive the invalidation.
 */
export class Invalidator {
  readonly #parts: InvalidatorParts;
  readonly #writer: CacheWriter;

  constructor(parts: InvalidatorParts, writer: CacheWriter) {
    this.#parts = parts;
    this.#writer = writer;
  }

  async tags(scope: Scope, tags: readonly string[]): Promise<void> {
    const { stores, local, monitor, tasks } = this.#parts;
    tasks.checkOpen();
    if (tags.length === 0) return;
    const names = tags.map((tag) => scope.tagName(tag));
    const dropHere = () => {
      for (const name of names) local.dropTag(name);
    };
    dropHere();
    if (stores) {
      const removal = this.#writer.after(
        ({ item }) => item.tags.some((name) => names.includes(name)),
        () => stores.invalidate(() => stores.first.observe(removeTags(stores, names)), undefined),
      );
      await tasks.track(removal).finally(dropHere);
    }
    monitor.emit('invalidate', { namespace: scope.label, tags });
  }

  /** Without a pattern, clears the namespace. Says how many entries went. */
  async sweep(scope: Scope, pattern?: string): Promise<number> {
    const { stores, local, monitor, tasks, clock } = this.#parts;
    tasks.checkOpen();
    const selection = new KeySelection(scope.path, pattern);
    let removed = stores ? 0 : (local.l1?.select(selection, clock()).length ?? 0);
    const dropHere = () => local.dropSelection(selection);
    dropHere();
    if (stores) {
      const removal = this.#writer.after(
        ({ ref }) => selection.has(ref),
        () => stores.invalidate(() => sweep(stores, selection), 0),
      );
      removed = await tasks.track(removal).finally(dropHere);
    }
    monitor.emit('invalidate', { namespace: scope.label, ...(pattern && { pattern }) });
    return removed;
  }

  /** Runs work that can ask what has been invalidated, by anyone, since it began. */
  async watching<T>(work: (check: () => Promise<Untouched>) => Promise<T>): Promise<T> {
    const { stores, local } = this.#parts;
    if (!stores) {
      const watch = local.watch(undefined);
      const untouched: Untouched = (names, own) => watch.allows(names, own);
      return work(async () => untouched).finally(() => local.unwatch(watch));
    }
    const { first, journal } = stores;
    const ask = async <Answer>(question: () => Promise<Answer>) =>
      local.enabled && first.admit() ? first.observe(question()).catch(() => undefined) : undefined;
    const mark = await ask(() => journal.mark());
    return work(async () => {
      const touched = mark === undefined ? mark : await ask(() => journal.since(mark));
      return (names, own = []) =>
        touched !== undefined &&
        [SWEEP, ...names].every((name) => (touched.get(name) ?? 0) <= Number(own.includes(name)));
    });
  }
}

import { requireCapabilities } from '../contract/capabilities.js';
import type { CacheEngine } from './engine.js';
import type { CacheItem } from './item.js';
import { fetchItem } from './lookup.js';
import { type KeyRef, refNamed } from './names/scope.js';
import type { KeySelection } from './names/selection.js';
import { nameIn } from './stores/key-layout.js';
import { scan } from './stores/sweep.js';

interface ListedItem {
  ref: KeyRef;
  item: CacheItem;
}

async function* candidates(
  { parts }: CacheEngine,
  selection: KeySelection,
): AsyncGenerator<ListedItem> {
  const { stores, local, clock } = parts;
  if (!local.enabled) return;
  if (!stores) {
    for (const ref of local.l1?.select(selection, clock()) ?? []) {
      // Asked for again, as it may have been invalidated while the caller was busy.
      const item = local.l1?.peek(ref.id, clock());
      if (item) yield { ref, item };
    }
    return;
  }
  requireCapabilities(stores.first.store, ['keys'], 'Listing a cache');
  // A scan may repeat a key, and finds both an entry and its proof.
  const listed = new Set<string>();
  for await (const keys of scan(stores, 'entry', selection)) {
    const names = keys.map(nameIn).filter((name) => !listed.has(name) && listed.add(name));
    const found = await Promise.all(
      names.map(refNamed).map(async (ref) => {
        const { hit } = await fetchItem(parts, stores, ref);
        return hit ? [{ ref, item: hit.item }] : [];
      }),
    );
    yield* found.flat();
  }
}

/** The fresh items of a selection, once each. It fails if the first store does. */
export async function* listItems(
  engine: CacheEngine,
  selection: KeySelection,
): AsyncGenerator<ListedItem> {
  const { tasks, clock } = engine.parts;
  tasks.checkOpen();
  for await (const listed of candidates(engine, selection)) {
    tasks.checkOpen();
    if (listed.item.value.size > 0 && clock() < listed.item.lifetime.freshUntil) yield listed;
  }
}

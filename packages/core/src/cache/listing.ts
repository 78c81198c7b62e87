import { requireCapabilities } from '../contract/capabilities.js';
import type { Engine } from './engine.js';
import { fetchItem } from './fetch.js';
import type { Item } from './item.js';
import { type Slot, slotNamed } from './names/scope.js';
import type { Selection } from './names/selection.js';
import { nameIn } from './stores/layout.js';
import { scan } from './stores/sweep.js';

interface Listed {
  slot: Slot;
  item: Item;
}

async function* candidates({ parts }: Engine, selection: Selection): AsyncGenerator<Listed> {
  const { stores, local, clock } = parts;
  if (!stores) {
    for (const slot of local.l1?.select(selection, clock()) ?? []) {
      // Asked for again, as it may have been invalidated while the caller was busy.
      const item = local.l1?.peek(slot.id, clock());
      if (item) yield { slot, item };
    }
    return;
  }
  requireCapabilities(stores.first.store, ['keys'], 'Listing a cache');
  // A scan may repeat a key, and finds both an entry and its proof.
  const listed = new Set<string>();
  for await (const keys of scan(stores, 'entry', selection)) {
    const names = keys.map(nameIn).filter((name) => !listed.has(name) && listed.add(name));
    const found = await Promise.all(
      names.map(slotNamed).map(async (slot) => {
        const { hit } = await fetchItem(parts, stores, slot);
        return hit ? [{ slot, item: hit.item }] : [];
      }),
    );
    yield* found.flat();
  }
}

/** The fresh items of a selection, once each. It fails if the first store does. */
export async function* listItems(engine: Engine, selection: Selection): AsyncGenerator<Listed> {
  const { tasks, clock } = engine.parts;
  tasks.checkOpen();
  for await (const listed of candidates(engine, selection)) {
    tasks.checkOpen();
    if (listed.item.value.size > 0 && clock() < listed.item.life.freshUntil) yield listed;
  }
}

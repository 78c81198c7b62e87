import { loadPlanes } from '../read/payloads.js';
import type { ElementRecord, IndexEntry } from '../stream-index/record.js';
import type { ItemEdit } from './edit.js';
import type { EditedIndex } from './edited-index.js';

/**
 * Where the payloads of entries are for records that replace them and keep them. Those of a sealed
 * entry are copied back into the driver, since its object is about to be rewritten.
 */
export async function keepPayloads(
  edit: ItemEdit,
  edited: EditedIndex,
  entries: IndexEntry[],
): Promise<ElementRecord['payloads'][]> {
  const sealed = entries.filter(({ object }) => object !== undefined);
  // What has changed since may be left out, and the guard on the header then fails.
  const loaded = await loadPlanes(edit.archive, edited.index, sealed);
  const planes = new Map(loaded.map((each) => [each.entry, each.planes]));
  return entries.map((entry) => {
    if (entry.object === undefined) return entry.payloads;
    const own = planes.get(entry) ?? [];
    const present = own.filter((plane) => plane !== undefined);
    const refs = edited.payloads.add(present, Infinity).values();
    return own.map((plane) => (plane && refs.next().value) ?? null);
  });
}

import { randomBytes } from 'node:crypto';
import type { Write } from '../../contract/commit.js';
import { makingRoom } from '../../coordination/make-room.js';
import type { ClaimedArchive } from '../archive/archive.js';
import type { Catalogue } from './catalogue.js';
import { type CatalogueItem, encodeItem, itemGone } from './item.js';
import { PendingItem } from './pending.js';

/**
 * Puts an item, or a draft, into format 2, which must come before its first segment. A release
 * that knows no segments then refuses to open it, and loses it if it has it open.
 */
export async function markSegmented(
  catalogue: Catalogue,
  { name, id, keys }: CatalogueItem,
  claim: () => Promise<ClaimedArchive>,
): Promise<void> {
  const { driver, layout } = catalogue;
  await catalogue.transact(async () => {
    const [claimed, { item, guard }] = await Promise.all([claim(), catalogue.lookUp(name)]);
    const guards = [claimed.guard, guard];
    const writes: Write[] = [{ type: 'put', ...layout.segmentedItem(id), value: Buffer.of(1) }];
    if (item?.id === id) {
      const value = encodeItem(id, item.hasFormat ? item.streams : null, true);
      writes.push({ type: 'set', key: layout.of('item', name), value });
    } else {
      const isDraft = await PendingItem.of(catalogue, name, id).draftGuard();
      // It may have been published between the two reads.
      if (!isDraft && (await catalogue.lookUp(name)).item?.id !== id) throw itemGone(name);
      if (isDraft) guards.push(isDraft);
    }
    return { guards, writes, makesRoom: true, done() {} };
  });
  await makingRoom(driver).commit({
    guards: [{ ...keys.live, is: 'present' }],
    writes: [
      { type: 'remove', ...keys.live },
      { type: 'put', ...keys.liveSegmented, value: randomBytes(8) },
    ],
  });
}

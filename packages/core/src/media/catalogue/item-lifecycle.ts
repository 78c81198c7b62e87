// Making and replacing items. An item spans two partitions, so each of these takes
// several commits. One of them, in the catalogue, decides; the rest can be finished by anyone.

import { hasCode } from '../../errors.js';
import { purgeItem } from '../write/purge.js';
import type { Catalogue, NamedFormat } from './catalogue.js';
import { itemExists } from './item.js';
import { newId } from './layout.js';
import { PendingItem } from './pending.js';

/** Opens an empty partition that no name leads to yet. */
export async function beginItem(
  catalogue: Catalogue,
  name: string,
  id = newId(),
): Promise<PendingItem> {
  const draft = PendingItem.of(catalogue, name, id);
  await catalogue.transact(async () => {
    const { guards, writes } = await catalogue.marking();
    return { guards, writes: [...writes, ...draft.asDraft], done() {} };
  });
  await catalogue.renewToken(draft.id, 'absent');
  return draft;
}

/** Leads the name to the draft, and purges what it led to before. */
export async function publishItem(
  catalogue: Catalogue,
  draft: PendingItem,
  format: NamedFormat,
  overwrite: boolean,
): Promise<void> {
  const { name } = format;
  const trash = await catalogue.transact(async (attempt) => {
    const [{ item, guard }, own] = await Promise.all([
      catalogue.lookUp(name),
      catalogue.isSegmented(draft.id),
    ]);
    if (item && !overwrite) throw itemExists(name);
    if (attempt > 0) await draft.checkUnchanged(name);
    const old = item && PendingItem.of(catalogue, name, item.id);
    const naming = catalogue.naming(draft.id, format, own.segmented);
    return {
      guards: [guard, own.guard, draft.isUnchanged],
      writes: [...naming, ...draft.asFinished, ...(old?.asTrash ?? [])],
      done: () => old,
    };
  });
  // The new item stands whatever happens here, and a later sweep finishes a purge that fails.
  await trash?.purge().catch(() => {});
}

/** Purges a draft. One that was published after all, with the reply lost, is left alone. */
export async function abandonItem(
  catalogue: Catalogue,
  draft: PendingItem,
  name: string,
): Promise<void> {
  if (await draft.discard()) return;
  const { item } = await catalogue.lookUp(name);
  // Another process discarded it, perhaps before its token was made.
  if (item?.id !== draft.id) await purgeItem(catalogue, draft.id);
}

async function replaceFormat(catalogue: Catalogue, format: NamedFormat, overwrite: boolean) {
  const item = await catalogue.transact(async () => {
    const { item, guard } = await catalogue.lookUp(format.name);
    if (item?.hasFormat && !overwrite) throw itemExists(format.name);
    return {
      guards: [guard],
      writes: item && format.bytes ? catalogue.naming(item.id, format, item.segmented) : [],
      done: () => item,
    };
  });
  if (item && format.bytes) await catalogue.renewToken(item.id, 'present');
  return item !== undefined;
}

/** Replaces an item's format and keeps its elements, or makes the item. */
export async function storeFormat(
  catalogue: Catalogue,
  format: NamedFormat,
  overwrite: boolean,
): Promise<void> {
  while (!(await replaceFormat(catalogue, format, overwrite))) {
    const draft = await beginItem(catalogue, format.name);
    try {
      return await publishItem(catalogue, draft, format, false);
    } catch (error) {
      if (!hasCode(error, 'ITEM_EXISTS', 'ITEM_GONE')) throw error;
      await abandonItem(catalogue, draft, format.name);
    }
  }
}

import { rolledBack } from '../catalogue/item.js';
import {
  CHUNK,
  chunkField,
  chunkStart,
  decodeChunk,
  splitChunk,
} from '../stream-index/arrivals.js';
import type { IndexHeader } from '../stream-index/header.js';
import type { StreamIndex } from '../stream-index/stream-index.js';

/** An arrival that a follower has passed, and the field of its element. */
export interface Checkpoint {
  arrival: number;
  field: Buffer;
}

/** `undefined` if its element has been removed. */
export async function checkpointAt(
  index: StreamIndex,
  header: IndexHeader,
  arrival: number,
): Promise<Checkpoint | undefined> {
  if (arrival < 0) return undefined;
  const isOpen = arrival >= chunkStart(header.arrivals);
  const stored = isOpen ? undefined : await index.driver.entry(index.keys.log, chunkField(arrival));
  const chunk = isOpen ? splitChunk(header.recent) : stored && decodeChunk(stored);
  const sealed = () => index.view(async (view) => view.directory?.byArrival(arrival, arrival + 1));
  const field = chunk?.[arrival % CHUNK] ?? (await sealed())?.[0]?.field;
  return field && { arrival, field };
}

/**
 * A failover can undo the newest arrivals, whose numbers then go to other elements. A follower that
 * went on from its `cursor` would skip those.
 */
export async function checkNotRolledBack(
  index: StreamIndex,
  header: IndexHeader,
  cursor: number,
  last: Checkpoint | undefined,
): Promise<void> {
  const now =
    last && header.arrivals >= cursor && (await checkpointAt(index, header, last.arrival));
  if (header.arrivals < cursor || (now && !now.field.equals(last.field)))
    throw rolledBack(index.item.name, 'this follower');
}

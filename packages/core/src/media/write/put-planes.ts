import { checkCount } from '../../arguments.js';
import { checkLimit, invalid } from '../../errors.js';
import { encodeEntry, type IndexEntry } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { reportTraffic } from '../traffic.js';
import { checkPlane, MAX_PLANES, perPlane } from './check-element.js';
import type { ItemEdit } from './edit.js';
import { keepPayloads } from './keep-payloads.js';

/** The planes in `data`: a packet's payload, all planes of a frame, or the frame's one `plane`. */
export function checkPlanes(
  index: Pick<StreamIndex, 'type'>,
  data: unknown,
  plane: number | undefined,
): Buffer[] {
  if (plane !== undefined)
    checkLimit('A frame', checkCount(plane, 'plane') + 1, MAX_PLANES, 'planes');
  if (index.type === 'Packet' && plane) throw invalid('plane', '0 or left out for a packet', plane);
  if (index.type === 'Packet' || plane !== undefined) return [checkPlane(data)];
  const planes = perPlane(data, 'data', checkPlane);
  if (planes.length === 0)
    throw invalid(`A frame's data`, 'at least one plane', data, 'INVALID_ELEMENT');
  return planes;
}

/**
 * Gives an element new planes, or the one at `plane`, and the sizes that go with them. The result
 * says for each whether an older one was still there.
 */
export async function putPlanes(
  edit: ItemEdit,
  { index, entry }: { index: StreamIndex; entry: IndexEntry },
  { planes, plane, ttl }: { planes: Buffer[]; plane: number | undefined; ttl: number },
): Promise<(replaced: number[]) => boolean[]> {
  const edited = edit.index(index.stream, index.type);
  const replacing = plane === undefined ? [...entry.payloads.keys()] : [plane];
  const drops = replacing.map((nth) => edited.dropPlane(entry, nth));
  const others = entry.payloads.map((ref, nth) => (replacing.includes(nth) ? null : ref));
  const [kept = []] = await keepPayloads(edit, edited, [{ ...entry, payloads: others }]);
  const refs = edited.payloads.add(planes, ttl);

  const first = plane ?? 0;
  const length = plane === undefined ? planes.length : Math.max(entry.sizes.length, plane + 1);
  const changed = {
    ...entry,
    sizes: Array.from({ length }, (_, nth) => planes[nth - first]?.length ?? entry.sizes[nth] ?? 0),
    payloads: Array.from({ length }, (_, nth) => refs[nth - first] ?? kept[nth] ?? null),
  };
  edited.put({ field: entry.field, value: encodeEntry(changed) }, changed, entry);
  return (replaced) => {
    reportTraffic('write', [{ planes }]);
    return planes.map((_, nth) => drops[nth]?.(replaced) ?? false);
  };
}

import { checkCount } from '../../arguments.js';
import { checkLimit, invalid } from '../../errors.js';
import { encodeEntry, type IndexEntry } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { reportTraffic } from '../traffic.js';
import { checkPlane, MAX_PLANES, perPlane } from './check-element.js';
import type { ItemEdit } from './edit.js';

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
export function putPlanes(
  edit: ItemEdit,
  { index, entry }: { index: StreamIndex; entry: IndexEntry },
  { planes, plane, ttl }: { planes: Buffer[]; plane: number | undefined; ttl: number },
): (replaced: number[]) => boolean[] {
  const edited = edit.index(index.stream, index.type);
  const old = plane === undefined ? entry.payloads : [entry.payloads[plane]];
  const drops = old.map((ref) => edited.payloads.drop(ref));
  const refs = edited.payloads.add(planes, ttl);

  const first = plane ?? 0;
  const length = plane === undefined ? planes.length : Math.max(entry.sizes.length, plane + 1);
  const value = encodeEntry({
    ...entry,
    sizes: Array.from({ length }, (_, nth) => planes[nth - first]?.length ?? entry.sizes[nth] ?? 0),
    payloads: Array.from({ length }, (_, nth) => refs[nth - first] ?? entry.payloads[nth] ?? null),
  });
  edit.writes.push({ type: 'put', key: index.keys.records, field: entry.field, value });
  return (replaced) => {
    reportTraffic('write', [{ planes }]);
    return planes.map((_, nth) => drops[nth]?.(replaced) ?? false);
  };
}

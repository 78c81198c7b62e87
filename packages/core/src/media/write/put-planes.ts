import { checkCount } from '../../arguments.js';
import { checkLimit, invalid } from '../../errors.js';
import type { Lane } from '../lane/lane.js';
import { type Entry, encodeEntry } from '../lane/record.js';
import { reportTraffic } from '../traffic.js';
import type { Edit } from './edit.js';
import { checkPlane, MAX_PLANES, perPlane } from './intake.js';

/** The planes in `data`: a packet's payload, all planes of a frame, or the frame's one `plane`. */
export function checkPlanes(
  lane: Pick<Lane, 'type'>,
  data: unknown,
  plane: number | undefined,
): Buffer[] {
  if (plane !== undefined)
    checkLimit('A frame', checkCount(plane, 'plane') + 1, MAX_PLANES, 'planes');
  if (lane.type === 'Packet' && plane) throw invalid('plane', '0 or left out for a packet', plane);
  if (lane.type === 'Packet' || plane !== undefined) return [checkPlane(data)];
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
  edit: Edit,
  { lane, entry }: { lane: Lane; entry: Entry },
  { planes, plane, ttl }: { planes: Buffer[]; plane: number | undefined; ttl: number },
): (replaced: number[]) => boolean[] {
  const edited = edit.lane(lane.stream, lane.type);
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
  edit.writes.push({ type: 'put', key: lane.keys.index, field: entry.field, value });
  return (replaced) => {
    reportTraffic('write', [{ planes }]);
    return planes.map((_, nth) => drops[nth]?.(replaced) ?? false);
  };
}

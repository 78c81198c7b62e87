import { all } from '../../async/all.js';
import { fieldOf, hasIdentity } from '../stream-index/field.js';
import { type ElementMetadata, type ElementRecord, encodeRecord } from '../stream-index/record.js';
import { resolveStream } from '../streams.js';
import { unwrap } from '../timestamps.js';
import { reportTraffic } from '../traffic.js';
import type { ElementType } from '../types.js';
import { logArrivals } from './arrival-log.js';
import type { CheckedElement } from './check-element.js';
import type { EditedIndex, ItemEdit } from './edit.js';

/** Milliseconds that each type's payloads live. */
export type PayloadTtls = Record<ElementType, number>;

/** What storing one element replaced. */
export interface PutOutcome {
  replaced: boolean;
  /** For each plane that was stored, whether an older one was still there. */
  replacedPlanes: boolean[];
}

interface Placed {
  element: CheckedElement;
  field: Buffer;
  /** The index may hold it already. One that is later than all before it is certainly new. */
  familiar: boolean;
}

/** An element as the index holds it, or as this edit will leave it. */
interface ElementVersion {
  field: Buffer;
  arrival: number;
  metadata: ElementMetadata;
  /** Its payloads, if they are in the store already. */
  stored?: ElementRecord['payloads'] | undefined;
  /** Its payloads, if they are still to be stored. */
  planes?: Buffer[] | null;
}

function onTimeline(
  edit: ItemEdit,
  { index, header }: EditedIndex,
  element: CheckedElement,
): CheckedElement {
  const stream = edit.item.streams[index.stream];
  if (!stream?.wrapBits || element.type !== 'Packet') return element;
  const near = header.lastTime ?? stream.start ?? BigInt(element.pts ?? element.dts ?? 0);
  const [pts = null, dts = null] = [element.pts, element.dts].map((time) =>
    time === null ? null : unwrap(time, stream.wrapBits, near),
  );
  return { ...element, pts, dts };
}

function place(edit: ItemEdit, edited: EditedIndex, elements: CheckedElement[]): Placed[] {
  const { header } = edited;
  const storedMax = header.maxTime;
  const unique = () => header.serial++;
  return elements.map((given) => {
    const element = onTimeline(edit, edited, given);
    const time = BigInt(element.pts ?? element.dts ?? header.lastTime ?? 0);
    header.lastTime = time;
    if (element.isKeyframe) header.hasKeyframes = edited.gotKeyframe = true;
    if (header.maxTime === null || time > header.maxTime) header.maxTime = time;
    return {
      element,
      field: fieldOf(element, time, element.tie ?? 0, unique),
      familiar: storedMax !== null && time <= storedMax && hasIdentity(element),
    };
  });
}

/** The elements that these replace, by field. A first attempt bets that there are none. */
async function findHeld(
  edit: ItemEdit,
  { index }: EditedIndex,
  placed: Placed[],
): Promise<Map<string, ElementVersion>> {
  const fields = placed.filter(({ familiar }) => familiar).map(({ field }) => field);
  if (!edit.retrying) {
    for (const field of fields) edit.guards.push({ key: index.keys.records, field, is: 'absent' });
    return new Map();
  }
  const entries = (await index.entries(fields)).filter((entry) => entry !== undefined);
  return new Map(
    entries.map((entry) => [
      entry.field.toString('latin1'),
      { field: entry.field, arrival: entry.arrival, metadata: entry, stored: entry.payloads },
    ]),
  );
}

async function putInIndex(
  edit: ItemEdit,
  edited: EditedIndex,
  elements: CheckedElement[],
  ttl: number,
) {
  const placed = place(edit, edited, elements);
  const versions = await findHeld(edit, edited, placed);
  let arrivals = edited.header.arrivals;

  const outcomes = placed.map(({ element, field }) => {
    const { planes, sizes } = element;
    const id = field.toString('latin1');
    const old = versions.get(id);
    // Metadata that comes alone, with the sizes it had, is a change to the metadata only.
    const kept = !planes && old && String(old.metadata.sizes) === String(sizes) ? old : undefined;
    const drops = kept ? [] : (old?.stored ?? []).map((ref) => edited.payloads.drop(ref));
    const arrival = old?.arrival ?? arrivals++;
    versions.set(id, {
      field,
      arrival,
      metadata: element,
      stored: kept?.stored,
      planes: kept?.planes ?? planes,
    });
    return (replaced: number[]): PutOutcome => ({
      replaced: old !== undefined,
      replacedPlanes: (planes ?? []).map((_, nth) => drops[nth]?.(replaced) ?? false),
    });
  });

  // Only the last version of each element is stored. The puts come together, so that an adapter
  // can add them to the index in one step.
  const latest = [...versions.values()];
  const toStore: Buffer[] = [];
  for (const { planes } of latest) if (planes) toStore.push(...planes);
  const refs = edited.payloads.add(toStore, ttl).values();
  for (const { field, arrival, metadata, stored, planes } of latest) {
    const payloads = stored ?? metadata.sizes.map(() => (planes && refs.next().value) ?? null);
    const value = encodeRecord(metadata, arrival, payloads);
    edit.writes.push({ type: 'put', key: edited.index.keys.records, field, value });
    if (arrival >= edited.header.arrivals) edited.added.push({ field, value });
  }
  logArrivals(
    edit,
    edited,
    edited.added.map(({ field }) => field),
  );
  return outcomes;
}

/** Adds or replaces elements. The outcomes come grouped by index. */
export async function putElements(
  edit: ItemEdit,
  elements: CheckedElement[],
  ttls: PayloadTtls,
): Promise<(replaced: number[]) => PutOutcome[]> {
  const indexes = new Map<EditedIndex, CheckedElement[]>();
  for (const element of elements) {
    const edited = edit.index(resolveStream(edit.item, element.stream), element.type);
    const own = indexes.get(edited);
    if (own) own.push(element);
    else indexes.set(edited, [element]);
  }
  const outcomes = await all(
    [...indexes].map(([edited, own]) => putInIndex(edit, edited, own, ttls[edited.index.type])),
  );
  return (replaced) => {
    reportTraffic('write', elements);
    const results: PutOutcome[] = [];
    for (const index of outcomes) for (const outcome of index) results.push(outcome(replaced));
    return results;
  };
}

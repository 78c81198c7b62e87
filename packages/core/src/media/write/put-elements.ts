import { all } from '../../async/all.js';
import { fieldId, hasIdentity } from '../stream-index/field.js';
import { type ElementMetadata, encodeRecord, type IndexEntry } from '../stream-index/record.js';
import { resolveStream } from '../streams.js';
import { isSummaryDue, summarizeSlice } from '../summary/build.js';
import { reportTraffic } from '../traffic.js';
import type { ElementType } from '../types.js';
import type { CheckedElement } from './check-element.js';
import type { ItemEdit } from './edit.js';
import type { EditedIndex } from './edited-index.js';
import { keepPayloads } from './keep-payloads.js';
import { type PlacedElement, placeElements } from './place-elements.js';

/** Milliseconds that each type's payloads live. */
export type PayloadTtls = Record<ElementType, number>;

/** What storing one element replaced. */
export interface PutOutcome {
  replaced: boolean;
  /** For each plane that was stored, whether an older one was still there. */
  replacedPlanes: boolean[];
}

/** An element as the index holds it, or as this edit will leave it. */
interface ElementVersion {
  field: Buffer;
  arrival: number;
  metadata: ElementMetadata;
  /** What the index holds at its field. */
  held: IndexEntry | undefined;
  /** Its payloads: those of `held`, or planes that are still to be stored. */
  planes: 'held' | Buffer[] | null;
}

/**
 * The elements that these replace, by field. One that is later than `maxTime` is certainly new. Of
 * the others a first attempt bets that they are, unless they may be sealed.
 */
async function findHeld(
  edit: ItemEdit,
  { index, header }: EditedIndex,
  placed: PlacedElement[],
  maxTime: bigint | null,
): Promise<Map<string, ElementVersion>> {
  const { maxSealedTime } = header;
  const known = placed.filter(
    ({ element, time }) => maxTime !== null && time <= maxTime && hasIdentity(element),
  );
  const fields = known.map(({ field }) => field);
  if (!edit.retrying && known.every(({ time }) => maxSealedTime === null || time > maxSealedTime)) {
    for (const field of fields) edit.guards.push({ key: index.keys.records, field, is: 'absent' });
    return new Map();
  }
  const entries = (await index.entries(fields)).filter((entry) => entry !== undefined);
  return new Map(
    entries.map((held) => [
      fieldId(held),
      { field: held.field, arrival: held.arrival, metadata: held, held, planes: 'held' },
    ]),
  );
}

async function putInIndex(
  edit: ItemEdit,
  edited: EditedIndex,
  elements: CheckedElement[],
  ttl: number,
) {
  const { index, header } = edited;
  // Of what the index holds before this edit. The puts then remove any summary that they outdate.
  if (isSummaryDue(edited)) await summarizeSlice(edit, edited);
  const { maxTime } = header;
  const placed = placeElements(index, header, elements);
  const versions = await findHeld(edit, edited, placed, maxTime);
  let arrivals = header.arrivals;

  const outcomes = placed.map(({ element, field }) => {
    const { planes, sizes } = element;
    const id = fieldId({ field });
    const old = versions.get(id);
    const held = old?.held;
    // Metadata that comes alone, with the sizes it had, is a change to the metadata only.
    const keeps = !planes && old && String(old.metadata.sizes) === String(sizes);
    const drops =
      held && old.planes === 'held' && !keeps
        ? held.payloads.map((_, nth) => edited.dropPlane(held, nth))
        : [];
    const arrival = old?.arrival ?? arrivals++;
    versions.set(id, {
      field,
      arrival,
      metadata: element,
      held,
      planes: keeps ? old.planes : planes,
    });
    edited.gotKeyframe ||= element.isKeyframe;
    return (replaced: number[]): PutOutcome => ({
      replaced: old !== undefined,
      replacedPlanes: (planes ?? []).map((_, nth) => drops[nth]?.(replaced) ?? false),
    });
  });

  // Only the last version of each element is stored. The puts come together, so that an adapter
  // can add them to the index in one step.
  const latest = [...versions.values()];
  const toStore: Buffer[] = [];
  const toKeep: IndexEntry[] = [];
  for (const { planes, held } of latest) {
    if (planes === 'held') toKeep.push(held as IndexEntry);
    else if (planes) toStore.push(...planes);
  }
  const kept = (toKeep.length > 0 ? await keepPayloads(edit, edited, toKeep) : []).values();
  const refs = edited.payloads.add(toStore, ttl).values();
  for (const { field, arrival, metadata, held, planes } of latest) {
    const payloads =
      planes === 'held'
        ? (kept.next().value ?? [])
        : metadata.sizes.map(() => (planes && refs.next().value) ?? null);
    edited.put({ field, value: encodeRecord(metadata, arrival, payloads) }, metadata, held);
  }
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

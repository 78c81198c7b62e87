import { all } from '../../async/all.js';
import { fieldOf, hasIdentity } from '../lane/field.js';
import { type ElementRecord, encodeRecord, type Metadata } from '../lane/record.js';
import { resolveStream } from '../streams.js';
import { unwrap } from '../timestamps.js';
import { reportTraffic } from '../traffic.js';
import type { ElementType } from '../types.js';
import { logArrivals } from './arrival-log.js';
import type { Edit, EditedLane } from './edit.js';
import type { Incoming } from './intake.js';

/** Milliseconds that each type's payloads live. */
export type PayloadTtls = Record<ElementType, number>;

/** What storing one element replaced. */
export interface Outcome {
  replaced: boolean;
  /** For each plane that was stored, whether an older one was still there. */
  replacedPlanes: boolean[];
}

interface Placed {
  element: Incoming;
  field: Buffer;
  /** The lane may hold it already. One that is later than all before it is certainly new. */
  familiar: boolean;
}

/** An element as the lane holds it, or as this edit will leave it. */
interface Version {
  field: Buffer;
  arrival: number;
  metadata: Metadata;
  /** Its payloads, if they are in the store already. */
  stored?: ElementRecord['payloads'] | undefined;
  /** Its payloads, if they are still to be stored. */
  planes?: Buffer[] | null;
}

function onTimeline(edit: Edit, { lane, head }: EditedLane, element: Incoming): Incoming {
  const stream = edit.item.streams[lane.stream];
  if (!stream?.wrapBits || element.type !== 'Packet') return element;
  const near = head.lastTime ?? stream.start ?? BigInt(element.pts ?? element.dts ?? 0);
  const [pts = null, dts = null] = [element.pts, element.dts].map((time) =>
    time === null ? null : unwrap(time, stream.wrapBits, near),
  );
  return { ...element, pts, dts };
}

function place(edit: Edit, edited: EditedLane, elements: Incoming[]): Placed[] {
  const { head } = edited;
  const storedMax = head.maxTime;
  const unique = () => head.serial++;
  return elements.map((given) => {
    const element = onTimeline(edit, edited, given);
    const time = BigInt(element.pts ?? element.dts ?? head.lastTime ?? 0);
    head.lastTime = time;
    if (element.isKeyframe) head.hasKeyframes = edited.gotKeyframe = true;
    if (head.maxTime === null || time > head.maxTime) head.maxTime = time;
    return {
      element,
      field: fieldOf(element, time, element.tie ?? 0, unique),
      familiar: storedMax !== null && time <= storedMax && hasIdentity(element),
    };
  });
}

/** The elements that these replace, by field. A first attempt bets that there are none. */
async function findHeld(
  edit: Edit,
  { lane }: EditedLane,
  placed: Placed[],
): Promise<Map<string, Version>> {
  const fields = placed.filter(({ familiar }) => familiar).map(({ field }) => field);
  if (!edit.retrying) {
    for (const field of fields) edit.guards.push({ key: lane.keys.index, field, is: 'absent' });
    return new Map();
  }
  const entries = (await lane.entries(fields)).filter((entry) => entry !== undefined);
  return new Map(
    entries.map((entry) => [
      entry.field.toString('latin1'),
      { field: entry.field, arrival: entry.arrival, metadata: entry, stored: entry.payloads },
    ]),
  );
}

async function putInLane(edit: Edit, edited: EditedLane, elements: Incoming[], ttl: number) {
  const placed = place(edit, edited, elements);
  const versions = await findHeld(edit, edited, placed);
  let arrivals = edited.head.arrivals;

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
    return (replaced: number[]): Outcome => ({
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
    edit.writes.push({ type: 'put', key: edited.lane.keys.index, field, value });
    if (arrival >= edited.head.arrivals) edited.added.push({ field, value });
  }
  logArrivals(
    edit,
    edited,
    edited.added.map(({ field }) => field),
  );
  return outcomes;
}

/** Adds or replaces elements. The outcomes come grouped by lane. */
export async function putElements(
  edit: Edit,
  elements: Incoming[],
  ttls: PayloadTtls,
): Promise<(replaced: number[]) => Outcome[]> {
  const lanes = new Map<EditedLane, Incoming[]>();
  for (const element of elements) {
    const edited = edit.lane(resolveStream(edit.item, element.stream), element.type);
    const own = lanes.get(edited);
    if (own) own.push(element);
    else lanes.set(edited, [element]);
  }
  const outcomes = await all(
    [...lanes].map(([edited, own]) => putInLane(edit, edited, own, ttls[edited.lane.type])),
  );
  return (replaced) => {
    reportTraffic('write', elements);
    const results: Outcome[] = [];
    for (const lane of outcomes) for (const outcome of lane) results.push(outcome(replaced));
    return results;
  };
}

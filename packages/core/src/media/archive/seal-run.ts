// Makes segments of a run of records, or writes a segment anew with the changes to it. Writers go on
// meanwhile: what they change during the upload is left out when the segments are listed.

import { batchBytes, inBatches } from '../batch-size.js';
import type { ArchiveResult } from '../options.js';
import { type LoadedEntry, loadPlanes, payloadStates } from '../read/payloads.js';
import type { BuiltSegment } from '../segments/segment-object.js';
import type { SegmentRef } from '../segments/segment-ref.js';
import { MAX_SEALED_ELEMENT_BYTES, SegmentCutter } from '../segments/segment-size.js';
import { byField } from '../segments/segment-table.js';
import { fieldId } from '../stream-index/field.js';
import { hasPayloads, type IndexEntry, payloadBytes } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import type { EditedIndex } from '../write/edited-index.js';
import type { Archive } from './archive.js';
import type { ObjectWriter } from './object-writer.js';
import { measure, type Run, recordsOf, type UnsealedEntry } from './runs.js';

/** A payload that is left in the driver for its TTL is sealed, as an absence, once it has expired. */
async function sealable(index: StreamIndex, run: Run, isFinal: boolean): Promise<UnsealedEntry[]> {
  const fitting = run.unsealed.filter(
    ({ entry }) => payloadBytes(entry) <= MAX_SEALED_ELEMENT_BYTES,
  );
  if (!(await index.header()).hasTtl) return fitting;
  const states = await payloadStates(
    index,
    fitting.map(({ entry }) => entry),
  );
  const isExpiring = states.some(({ expires }) => expires);
  // Sealing a run bit by bit as it expires would free next to nothing.
  if (isExpiring && !isFinal && !states.some(({ stored, expires }) => stored && !expires))
    return [];
  return fitting.filter((_, nth) => !states[nth]?.expires);
}

async function withPayloads(archive: Archive, index: StreamIndex, entries: IndexEntry[]) {
  const loaded: LoadedEntry[] = [];
  for (const batch of inBatches(entries, payloadBytes, batchBytes())) {
    const asked = new Set(batch);
    const found = await loadPlanes(archive, index, batch);
    loaded.push(...found.filter(({ entry }) => asked.has(entry)));
  }
  return loaded;
}

/** One segment, unless additions have taken it past the largest size. */
function cut(elements: LoadedEntry[]): LoadedEntry[][] {
  const cutter = new SegmentCutter(Infinity);
  const segments: LoadedEntry[][] = [[]];
  for (const element of elements) {
    if (cutter.cutsBefore(measure(element.entry, false))) segments.push([]);
    segments.at(-1)?.push(element);
  }
  return segments;
}

/** The records that are still as they were read, and whether no others lie among them. */
async function unchanged(index: StreamIndex, unsealed: UnsealedEntry[]) {
  const [first, last] = [unsealed[0], unsealed.at(-1)];
  const current = new Map<string, Buffer>();
  const bounds = { gte: first?.entry.field, lte: last?.entry.field };
  for await (const page of first ? recordsOf(index, bounds) : [])
    for (const found of page) current.set(fieldId(found), found.value);
  const same = unsealed.filter(({ entry, record }) => current.get(fieldId(entry))?.equals(record));
  return { records: same.map(({ entry }) => entry), adjacent: same.length === current.size };
}

async function listSegments(
  edited: EditedIndex,
  built: BuiltSegment[],
  unsealed: UnsealedEntry[],
  old: SegmentRef | undefined,
): Promise<ArchiveResult> {
  const { index, header, segments } = edited;
  const moved: ArchiveResult = { segments: 0, elements: 0, bytes: 0 };
  const [first, last] = [built[0]?.entries[0], built.at(-1)?.entries.at(-1)];
  const directory = await segments.directory();
  if (!first || !last) return moved;
  let replaced: SegmentRef | undefined;
  for await (const ref of directory?.overlapping(first.field, last.field) ?? []) {
    // Only a failover can have brought another one back.
    if (ref.object !== old?.object) return moved;
    replaced = ref;
  }

  const { records, adjacent } = await unchanged(index, unsealed);
  const stillSealed = replaced && directory ? await directory.entriesOf(replaced) : [];
  const wanted = new Set([...records, ...stillSealed].map(fieldId));
  const covered = built
    .flatMap(({ entries }) => entries)
    .filter((each) => wanted.has(fieldId(each)));
  if (covered.length < wanted.size) return moved;

  if (replaced) segments.remove(replaced);
  edited.removeRecords(records, adjacent);
  for (const segment of built) {
    const entries = segment.entries.filter((entry) => wanted.has(fieldId(entry)));
    const dropped = segment.entries.filter((entry) => !wanted.has(fieldId(entry)));
    if (entries.length === 0) continue;
    const outdated = dropped.some(({ arrival }) => arrival >= header.trimmed);
    segments.add(
      dropped.length === 0 ? segment : { ...segment, entries, table: undefined, outdated },
    );
    moved.segments++;
  }
  // Summaries that did not trust its payloads to stay can do so now.
  if (header.hasTtl) edited.invalidateSummaries(first.field, last.field);
  moved.elements = records.length;
  for (const entry of covered) if (hasPayloads(entry)) moved.bytes += payloadBytes(entry);
  for (const entry of stillSealed) if (hasPayloads(entry)) moved.bytes -= payloadBytes(entry);
  return moved;
}

/** Says how much has left the driver. `undefined` if nothing of the run can be sealed. */
export async function sealRun(
  archive: Archive,
  writer: ObjectWriter,
  run: Run,
  isFinal: boolean,
): Promise<ArchiveResult | undefined> {
  const { index } = writer;
  const { within } = run;
  const candidates = await sealable(index, run, isFinal);
  if (candidates.length === 0 && !within?.outdated) return undefined;
  const sealed = within ? await index.slice({ gte: within.first, lte: within.last }) : [];
  const entries = [
    ...sealed.filter(({ object }) => object !== undefined),
    ...candidates.map(({ entry }) => entry),
  ].sort(byField);
  const elements = await withPayloads(archive, index, entries);
  if (elements.length === 0) return undefined;

  const loaded = new Set(elements.map(({ entry }) => entry));
  const unsealed = candidates.filter(({ entry }) => loaded.has(entry));
  return writer.upload({
    replaces: within?.object,
    segments: cut(elements),
    list(built, edited, edit) {
      edit.makesRoom = true;
      return listSegments(edited, built, unsealed, within);
    },
  });
}

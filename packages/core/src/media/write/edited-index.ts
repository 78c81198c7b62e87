import type { Guard, Write } from '../../contract/commit.js';
import type { MapEntry } from '../../contract/driver.js';
import { SegmentEdit } from '../segments/segment-edit.js';
import type { IndexHeader } from '../stream-index/header.js';
import { type ElementMetadata, type IndexEntry, payloadBytes } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { invalidateSummaries } from '../summary/invalidate.js';
import { ArrivalLogEdit } from './arrival-log.js';
import { PayloadEdit, type WasThere } from './payload-edit.js';

/**
 * The changes that one commit makes to an index. It keeps the header, the log of arrivals, the
 * segments and the summaries in step with the records.
 */
export class EditedIndex {
  readonly index: StreamIndex;
  /** As the commit will leave it. */
  readonly header: IndexHeader;
  readonly payloads: PayloadEdit;
  readonly log: ArrivalLogEdit;
  /** The elements that are new to the index, in the order of their arrival. */
  readonly added: MapEntry[] = [];
  /** Whether the edit writes a keyframe. */
  gotKeyframe = false;
  readonly #writes: Write[];
  #segments: SegmentEdit | undefined;
  /** The sealed entries that records now replace. */
  readonly #unsealed: IndexEntry[] = [];
  /** The lowest and the highest field that was put. */
  #span: [first: Buffer, last: Buffer] | undefined;

  constructor(
    index: StreamIndex,
    header: IndexHeader,
    commit: { guards: Guard[]; writes: Write[] },
  ) {
    this.index = index;
    this.header = header;
    this.payloads = new PayloadEdit(index, header, commit);
    this.log = new ArrivalLogEdit(index, header, commit.writes);
    this.#writes = commit.writes;
  }

  get segments(): SegmentEdit {
    const { driver, keys } = this.index;
    this.#segments ??= new SegmentEdit(driver, keys, this.header, this.#writes);
    return this.#segments;
  }

  /** Whether the commit leaves something in the archive that is to be deleted or rewritten. */
  get leavesGarbage(): boolean {
    return this.#segments?.leavesGarbage ?? false;
  }

  /** Files the `record` of `metadata`, as the next arrival or in place of the `old` entry. */
  put(record: MapEntry, metadata: ElementMetadata, old: IndexEntry | undefined): void {
    const { field, value } = record;
    this.#writes.push({ type: 'put', key: this.index.keys.records, field, value });
    this.#countBytes(payloadBytes(metadata));
    if (!old) {
      this.added.push(record);
      this.log.append(field);
    } else if (old.object === undefined) {
      this.#countBytes(-payloadBytes(old));
    } else {
      this.#unsealed.push(old);
      this.log.change(old.arrival, field);
    }
    if (!this.header.summaries) return;
    this.#span ??= [field, field];
    if (field.compare(this.#span[0]) < 0) this.#span[0] = field;
    else if (field.compare(this.#span[1]) > 0) this.#span[1] = field;
  }

  /** Lets go of the payload of an entry's plane, as the entry is replaced. */
  dropPlane({ object, payloads }: IndexEntry, plane: number): WasThere {
    const ref = payloads[plane] ?? null;
    return object === undefined ? this.payloads.drop(ref) : () => ref !== null;
  }

  /**
   * Removes records and their payloads, because their elements are deleted or sealed. They are in
   * the order of their fields. `adjacent` says that no other record lies among them.
   */
  removeRecords(entries: readonly IndexEntry[], adjacent: boolean): void {
    const key = this.index.keys.records;
    for (const entry of entries) {
      for (const ref of entry.payloads) this.payloads.drop(ref);
      this.log.change(entry.arrival, null);
      this.#countBytes(-payloadBytes(entry));
      if (!adjacent) this.#writes.push({ type: 'remove', key, field: entry.field });
    }
    const [gte, lte] = [entries[0]?.field, entries.at(-1)?.field];
    if (adjacent && gte) this.#writes.push({ type: 'removeRange', key, bounds: { gte, lte } });
  }

  /** Removes the summaries that cover these fields. With `rebuild`, they are made again later. */
  invalidateSummaries(first: Buffer, last: Buffer, rebuild = true): void {
    this.#writes.push(...invalidateSummaries(this.index.keys, this.header, first, last, rebuild));
  }

  /** Makes the remaining writes. It gives a promise only if that takes reads, which an append does not. */
  finish(): Promise<void> | undefined {
    if (this.#span) this.invalidateSummaries(...this.#span);
    if (this.#segments || this.payloads.hasDrops || this.log.hasChanges) return this.#finishAll();
    this.log.writeAppended();
    return undefined;
  }

  async #finishAll(): Promise<void> {
    if (this.#unsealed.length > 0) await this.segments.removeEntries(this.#unsealed, true);
    await this.#segments?.finish();
    await this.payloads.finish();
    await this.log.writeChanges();
    this.log.writeAppended();
  }

  #countBytes(bytes: number): void {
    if (this.header.unsealedBytes !== null) this.header.unsealedBytes += bytes;
  }
}

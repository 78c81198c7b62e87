import type { Guard, Write } from '../../contract/commit.js';
import type { MapEntry } from '../../contract/driver.js';
import { getRange } from '../../contract/store.js';
import type { Lease } from '../../coordination/lease.js';
import { makingRoom } from '../../coordination/make-room.js';
import { BeamstoreError, hasCode } from '../../errors.js';
import { newId } from '../catalogue/layout.js';
import {
  type BuiltSegment,
  buildSegment,
  type SegmentElement,
  type SegmentOrigin,
} from '../segments/segment-object.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { changeIndex, type ItemEdit, type WriteTarget } from '../write/edit.js';
import type { EditedIndex } from '../write/edited-index.js';
import type { ClaimedArchive } from './archive.js';
import {
  asGarbage,
  GARBAGE,
  recordOf,
  replacedBy,
  SEALING_LEASE_MS,
  uploading,
} from './object-records.js';

const DELETE_BATCH = 1000;

/** What a writer of objects works with. */
export interface ObjectWriterParts {
  index: StreamIndex;
  target: WriteTarget;
  archive: ClaimedArchive;
  lease: Lease;
  /** The record of the item's format, for the objects' trailers. */
  format: Buffer | null;
}

/** New segments, and how to list them once their objects are stored. */
export interface Upload<T> {
  /** The object that they take the place of. */
  replaces?: string | undefined;
  segments: SegmentElement[][];
  /** Adds them to the index. An object that it leaves without a segment is deleted. */
  list(built: BuiltSegment[], edited: EditedIndex, edit: ItemEdit): Promise<T>;
}

/** Adds objects to the archive for one index and deletes them, for the holder of its lease. */
export class ObjectWriter {
  readonly index: StreamIndex;
  readonly #parts: ObjectWriterParts;

  constructor(parts: ObjectWriterParts) {
    this.index = parts.index;
    this.#parts = parts;
  }

  /** Puts the objects on record, stores them, and then lists them in one commit. */
  async upload<T>(upload: Upload<T>): Promise<T> {
    const { index, target, archive, format } = this.#parts;
    const objects = upload.segments.map(newId);
    const state = uploading(upload.replaces);
    await this.#announce(objects, state);
    const origin: SegmentOrigin = {
      storeId: archive.storeId,
      name: index.item.name,
      format,
      made: Date.now(),
    };
    const built: BuiltSegment[] = [];
    for (const [nth, elements] of upload.segments.entries()) {
      const { bytes, segment } = buildSegment(objects[nth] as string, elements, origin);
      await archive.store.set(index.keys.object(segment.object), bytes);
      built.push(segment);
    }

    try {
      return await changeIndex(target, index, async (edited, edit) => {
        const records = objects.map((object) => recordOf(index.keys, object));
        const found = records.map(({ key, field }) => index.driver.entry(key, field));
        // Whoever takes the lease next condemns what is on record, before it adds any segment.
        if (!(await Promise.all(found)).every((each) => each?.equals(state))) throw this.#lost();
        edit.guards.push(...records.map((record) => ({ ...record, is: state })));
        const result = await upload.list(built, edited, edit);
        for (const object of objects) {
          const record = recordOf(index.keys, object);
          if (edited.segments.hasAdded(object)) edit.writes.push({ type: 'remove', ...record });
          else edited.segments.condemn(object);
        }
        return result;
      });
    } catch (error) {
      // Their records may be gone already. After any other failure they may be listed after all.
      if (hasCode(error, 'CONTENDED', 'ITEM_GONE', 'ITEM_NOT_FOUND'))
        await archive.store.deleteMany(objects.map((object) => index.keys.object(object)));
      throw error;
    }
  }

  /** Deletes every object that is on record. With the lease held, none is still being uploaded. */
  async sweep(): Promise<void> {
    const { index, archive, lease } = this.#parts;
    const { driver, keys } = index;
    for (;;) {
      const page = await driver.range(keys.objects, { limit: DELETE_BATCH });
      if (page.length === 0) return;
      const abandoned = page.filter(({ value }) => !value.equals(GARBAGE));
      if (abandoned.length > 0) {
        // The guards keep a commit that was thought lost from listing one afterwards.
        const guards = abandoned.map(
          ({ field, value }): Guard => ({ key: keys.objects, field, is: value }),
        );
        const writes = await Promise.all(abandoned.map((record) => this.#condemn(record)));
        const outcome = await makingRoom(driver).commit({
          guards: [lease.guard, ...guards],
          writes,
        });
        if (!outcome.committed && outcome.failedGuard === 0) throw this.#lost();
        continue;
      }
      await archive.store.deleteMany(page.map(({ field }) => keys.object(field.toString())));
      const writes = page.map(({ field }): Write => ({ type: 'remove', key: keys.objects, field }));
      await driver.commit({ writes });
    }
  }

  /**
   * A failover can undo a rewrite whose old object has been deleted. The new one is then the only
   * copy, so it is only taken off the record, and `verify` puts it in the old one's place.
   */
  async #condemn({ field, value }: MapEntry): Promise<Write> {
    const { index, archive } = this.#parts;
    const old = replacedBy(value);
    const isOnlyCopy =
      old !== undefined &&
      !(await getRange(archive.store, index.keys.object(old), 0, 1)) &&
      (await index.view(async ({ directory }) => {
        for await (const { object } of directory?.segments() ?? []) if (object === old) return true;
        return false;
      }));
    if (isOnlyCopy) return { type: 'remove', key: index.keys.objects, field };
    return asGarbage(index.keys, field.toString());
  }

  #announce(objects: string[], value: Buffer): Promise<void> {
    const { index, target, lease } = this.#parts;
    return changeIndex(target, index, async (_, edit) => {
      if (edit.retrying && !(await lease.extend(SEALING_LEASE_MS))) throw this.#lost();
      edit.guards.push(lease.guard);
      edit.makesRoom = true;
      for (const object of objects)
        edit.writes.push({ type: 'put', ...recordOf(index.keys, object), value });
    });
  }

  #lost(): BeamstoreError {
    const message = `Another process took over the sealing of ${this.index.label}.`;
    return new BeamstoreError('CONTENDED', message);
  }
}

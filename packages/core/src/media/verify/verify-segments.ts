import { setTimeout as sleep } from 'node:timers/promises';
import { mapConcurrently } from '../../async/concurrency.js';
import { getRange, type IStore } from '../../contract/store.js';
import { hasCode } from '../../errors.js';
import { describeSpan } from '../read/sealed-payloads.js';
import type { SegmentDirectory } from '../segments/segment-directory.js';
import { damageIn, readTrailer } from '../segments/segment-object.js';
import type { SegmentRef } from '../segments/segment-ref.js';
import type { IndexEntry } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { listedSegments } from './listed-segments.js';

const OBJECTS_AT_ONCE = 4;

/** A writer takes this long at most to start on the garbage that it has made. */
const GARBAGE_WAIT_MS = 1500;
const POLL_MS = 25;

/** A segment whose object is not as it was written. */
export interface BadSegment {
  ref: SegmentRef;
  fault: 'missing' | 'damaged' | 'unlisted';
  message: string;
}

async function checkSegment(
  store: IStore,
  index: StreamIndex,
  directory: SegmentDirectory,
  ref: SegmentRef,
  isThere: boolean | undefined,
): Promise<BadSegment | undefined> {
  const key = index.keys.object(ref.object);
  const bad = (fault: BadSegment['fault'], what: string, first = ref.first, last = ref.last) => {
    const message = `The media ${describeSpan(index, first, last)} in ${index.label} ${what} ${key}.`;
    return { ref, fault, message };
  };
  let entries: readonly IndexEntry[];
  try {
    entries = await directory.entriesOf(ref);
  } catch (error) {
    if (!hasCode(error, 'CORRUPT_DATA')) throw error;
    return bad('unlisted', 'has lost its index in the driver. It is in the object');
  }
  const missing = () => bad('missing', 'is missing from the archive. It was in the object');
  if (isThere !== undefined)
    return isThere || (await getRange(store, key, 0, 1)) ? undefined : missing();
  const bytes = await store.get(key);
  if (!bytes) return missing();
  const damaged = damageIn(ref.object, bytes, entries);
  const [first, last] = [damaged[0]?.field, damaged.at(-1)?.field];
  if (first) return bad('damaged', 'is damaged in the archive, in the object', first, last);
  if (bytes.length === ref.objectBytes && readTrailer(ref.object, bytes)) return undefined;
  return bad('damaged', 'can be read, but there is damage elsewhere in its object');
}

/**
 * Checks the object of each of an index's segments: every byte of it or, given the objects that
 * are `present`, only that it is there.
 */
export async function checkSegments(
  store: IStore,
  index: StreamIndex,
  present: ReadonlySet<string> | undefined,
): Promise<BadSegment[]> {
  const { directory, refs } = await listedSegments(index.driver, index.keys);
  if (!directory) return [];
  const found = await mapConcurrently(refs, OBJECTS_AT_ONCE, (ref) =>
    checkSegment(store, index, directory, ref, present?.has(ref.object)),
  );
  if (!found.some(Boolean)) return [];
  // The others have been rewritten or trimmed meanwhile.
  const current = new Set(
    (await listedSegments(index.driver, index.keys)).refs.map(({ id }) => id),
  );
  return found.filter((bad): bad is BadSegment => bad !== undefined && current.has(bad.ref.id));
}

export async function objectsOnRecord({ driver, keys }: StreamIndex): Promise<string[]> {
  return (await driver.range(keys.objects)).map(({ field }) => field.toString());
}

/** How many objects are on record for an index with nobody at work on them. */
export async function countAbandoned(index: StreamIndex): Promise<number> {
  let objects = await objectsOnRecord(index);
  for (let waited = 0; objects.length > 0 && waited < GARBAGE_WAIT_MS; waited += POLL_MS) {
    if (await index.driver.get(index.keys.sealing)) return 0;
    await sleep(POLL_MS);
    const still = new Set(await objectsOnRecord(index));
    objects = objects.filter((object) => still.has(object));
  }
  return objects.length;
}

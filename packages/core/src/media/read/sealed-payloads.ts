import { mapConcurrently } from '../../async/concurrency.js';
import { getRange, type IStore } from '../../contract/store.js';
import { decodeInteger } from '../../encoding/ordered-integer.js';
import { BeamstoreError } from '../../errors.js';
import { checkedPayload, checksumSeed } from '../segments/segment-object.js';
import { CHECKSUM_BYTES } from '../segments/segment-table.js';
import type { StreamIndex } from '../stream-index/stream-index.js';

/** Reading through this much that is not wanted costs less than another request. */
const MAX_SKIPPED_BYTES = 256 * 1024;
const READS_AT_ONCE = 8;

/** A payload to read, and where to put it. */
export interface SealedPlane {
  object: string;
  offset: number;
  size: number;
  planes: (Buffer | undefined)[];
  nth: number;
}

interface ByteRange {
  object: string;
  start: number;
  end: number;
  wanted: SealedPlane[];
}

function rangesOf(wanted: SealedPlane[]): ByteRange[] {
  const ranges: ByteRange[] = [];
  wanted.sort((a, b) =>
    a.object === b.object ? a.offset - b.offset : a.object < b.object ? -1 : 1,
  );
  for (const plane of wanted) {
    const { object, offset, size } = plane;
    let range = ranges.at(-1);
    if (range?.object !== object || offset > range.end + MAX_SKIPPED_BYTES) {
      range = { object, start: offset, end: offset, wanted: [] };
      ranges.push(range);
    }
    range.end = offset + size + CHECKSUM_BYTES;
    range.wanted.push(plane);
  }
  return ranges;
}

/** Reads payloads from their objects. One that is missing or damaged is left `undefined`. */
export async function readSealed(
  store: IStore,
  index: StreamIndex,
  wanted: SealedPlane[],
): Promise<void> {
  await mapConcurrently(rangesOf(wanted), READS_AT_ONCE, async ({ object, start, end, wanted }) => {
    const part = await getRange(store, index.keys.object(object), start, end);
    if (!part) return;
    const seed = checksumSeed(object);
    for (const { offset, size, planes, nth } of wanted)
      planes[nth] = checkedPayload(part, start, seed, offset, size);
  });
}

/** Such as `from 60 s to 119.96 s (pts 5400000 to 10796400)`. */
export function describeSpan({ item, stream }: StreamIndex, first: Buffer, last: Buffer): string {
  const [start, end] = [decodeInteger(first), decodeInteger(last)];
  const timeBase = item.streams[stream]?.timeBase;
  if (!timeBase) return start === end ? `at pts ${start}` : `from pts ${start} to ${end}`;
  const seconds = (time: bigint) => `${+((Number(time) * timeBase[0]) / timeBase[1]).toFixed(3)} s`;
  return start === end
    ? `at ${seconds(start)} (pts ${start})`
    : `from ${seconds(start)} to ${seconds(end)} (pts ${start} to ${end})`;
}

/** The error for sealed elements, with these fields, whose payloads the right archive does not give. */
export async function damageError(
  store: IStore,
  index: StreamIndex,
  object: string,
  fields: Buffer[],
): Promise<BeamstoreError> {
  const key = index.keys.object(object);
  const isMissing = !(await getRange(store, key, 0, 1));
  const segment = await index.view(async ({ directory }) =>
    directory?.segmentFrom(fields[0] as Buffer),
  );
  const sorted = isMissing && segment ? [segment.first, segment.last] : fields.sort(Buffer.compare);
  const span = describeSpan(index, sorted[0] as Buffer, sorted.at(-1) as Buffer);
  const state = isMissing ? 'is missing from' : 'is damaged in';
  return new BeamstoreError(
    'CORRUPT_DATA',
    `The media ${span} in ${index.label} ${state} the archive, in the object ${key}. The rest can still be read. Run verify to check all of it.`,
  );
}

import { randomBytes } from 'node:crypto';
import type { Write } from '../../contract/commit.js';
import type { IDriver, MapEntry } from '../../contract/driver.js';
import { decodeInteger } from '../../encoding/ordered-integer.js';
import { hasCode, show } from '../../errors.js';
import { BATCH_ELEMENTS, inBatches } from '../batch-size.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import type { CatalogueItem } from '../catalogue/item.js';
import { sumOf } from '../segments/segment-ref.js';
import {
  type ArrivalChunk,
  CHUNK,
  chunkField,
  chunkStart,
  decodeChunk,
  encodeChunk,
  joinChunk,
} from '../stream-index/arrivals.js';
import { decodeHeader, encodeHeader, type IndexHeader } from '../stream-index/header.js';
import { IndexKeys, parseIndexName } from '../stream-index/index-keys.js';
import { numberOf } from '../stream-index/packs.js';
import { decodeEntry, isKeyframe, payloadBytes } from '../stream-index/record.js';
import { StreamIndex } from '../stream-index/stream-index.js';
import { type ListedSegments, listedSegments } from './listed-segments.js';
import type { Findings } from './report.js';
import type { Partition } from './scan.js';

/** What an index's records and segments imply. */
interface IndexScan {
  header: IndexHeader;
  elements: number;
  withoutPayload: number;
  /** The log of arrivals, by the start of each chunk. */
  chunks: Map<number, ArrivalChunk>;
  /** Payloads that were in the store and that no record names. */
  strays: string[];
}

async function* entriesOf(driver: IDriver, key: string): AsyncGenerator<MapEntry> {
  for (let page = await driver.range(key, { limit: BATCH_ELEMENTS }); page.length > 0; ) {
    yield* page;
    page = await driver.range(key, { gt: page.at(-1)?.field, limit: BATCH_ELEMENTS });
  }
}

/** The header of an index that has these segments, and no records. */
async function headerOf({ directory, refs }: ListedSegments): Promise<IndexHeader> {
  const header = { ...decodeHeader(undefined), hasTtl: true };
  const last = refs.at(-1);
  if (!directory || !last) return header;
  header.directory = directory.id;
  header.lastTime = header.maxTime = header.maxSealedTime = decodeInteger(last.last);
  for (const { highestArrival } of refs)
    header.arrivals = Math.max(header.arrivals, highestArrival + 1);
  header.hasKeyframes = (await directory.entriesOf(last).catch(() => [])).some(isKeyframe);
  return header;
}

async function scanIndex(
  driver: IDriver,
  index: IndexKeys,
  stored: Set<number>,
): Promise<IndexScan> {
  const segments = await listedSegments(driver, index);
  const header = await headerOf(segments);
  let [elements, withoutPayload] = [
    sumOf(segments.refs, 'count'),
    sumOf(segments.refs, 'withoutPayload'),
  ];
  let unsealedBytes = 0;
  const chunks = new Map<number, ArrivalChunk>();
  const unnamed = new Set(stored);
  for (const number of stored) header.serial = Math.max(header.serial, number + 1);
  for await (const found of entriesOf(driver, index.records)) {
    const entry = decodeEntry(found);
    const numbers = entry.payloads.map((ref) => (ref === null ? -1 : numberOf(ref)));
    elements++;
    unsealedBytes += payloadBytes(entry);
    if (numbers.length === 0 || !numbers.every((number) => stored.has(number))) withoutPayload++;
    for (const number of numbers) unnamed.delete(number);

    const chunk: ArrivalChunk =
      chunks.get(chunkStart(entry.arrival)) ?? new Array(CHUNK).fill(null);
    chunk[entry.arrival % CHUNK] = entry.field;
    chunks.set(chunkStart(entry.arrival), chunk);
    header.serial = Math.max(header.serial, ...numbers.map((number) => number + 1));
    const time = decodeInteger(entry.field);
    if (header.maxTime === null || time > header.maxTime) header.maxTime = time;
    header.hasKeyframes ||= isKeyframe(entry);
    if (entry.arrival >= header.arrivals)
      [header.arrivals, header.lastTime] = [entry.arrival + 1, time];
  }
  // Well clear of any number that may have been used, for a payload or in a field, and since lost.
  header.serial += header.arrivals + 2 ** 32;
  header.recent = joinChunk(
    (chunks.get(chunkStart(header.arrivals)) ?? new Array(CHUNK).fill(null)).slice(
      0,
      header.arrivals % CHUNK,
    ),
  );
  header.unsealedBytes = unsealedBytes;
  const strays = Array.from(unnamed, (number) => index.payload(number));
  return { header, elements, withoutPayload, chunks, strays };
}

/** The writes that make the finished chunks of an index's log agree with its index. */
async function logRepairs(
  driver: IDriver,
  index: IndexKeys,
  chunks: Map<number, ArrivalChunk>,
  arrivals: number,
): Promise<Write[]> {
  const key = index.log;
  const expected = new Map([...chunks].filter(([start]) => start < chunkStart(arrivals)));
  const writes: Write[] = [];
  for await (const { field, value } of entriesOf(driver, key)) {
    const start = Number(decodeInteger(field));
    const chunk = expected.get(start);
    if (!chunk) writes.push({ type: 'remove', key, field });
    else if (joinChunk(chunk).equals(joinChunk(decodeChunk(value)))) expected.delete(start);
  }
  for (const [start, chunk] of expected)
    writes.push({
      type: 'put',
      key,
      field: chunkField(start),
      value: encodeChunk(joinChunk(chunk)),
    });
  return writes;
}

/** A scan that sealing has come between misses what moved. The index can count at one moment. */
async function countIfSealing(
  driver: IDriver,
  item: CatalogueItem,
  name: string,
  scanned: IndexHeader,
): Promise<number | undefined> {
  const parsed = parseIndexName(name);
  const index = parsed && new StreamIndex(driver, item, parsed.stream, parsed.type);
  try {
    return !index || (await index.header()).directory === scanned.directory
      ? undefined
      : await index.count({});
  } catch (error) {
    if (hasCode(error, 'ITEM_GONE', 'CORRUPT_DATA')) return undefined;
    throw error;
  }
}

/** Checks an item's state and logs against its records, which are the truth, and looks for strays. */
export async function verifyItem(
  catalogue: Catalogue,
  findings: Findings,
  item: CatalogueItem,
  partition: Partition | undefined,
): Promise<void> {
  const { driver } = catalogue;
  const { name, keys } = item;
  const headers: Write[] = [];
  const tokens = keys.tokens.map(({ key, field }) => driver.entry(key, field));
  const hasState = (await Promise.all(tokens)).some(Boolean);

  for (const [id, stored] of partition?.indexes ?? []) {
    const index = new IndexKeys(keys, id);
    const where = `${id.startsWith('p') ? 'packets' : 'frames'} of stream ${id.slice(1)} of ${show(name)}`;
    const storedHeader = await driver.entry(index.header.key, index.header.field);
    const scan = await scanIndex(driver, index, stored);
    const { header, chunks, strays } = scan;
    findings.report.elements += (await countIfSealing(driver, item, id, header)) ?? scan.elements;
    findings.report.withoutPayload += scan.withoutPayload;
    headers.push({ type: 'put', ...index.header, value: encodeHeader(header) });

    // An index that is being written to fails this guard, and its log is left for another time.
    const guards = [{ ...index.header, is: storedHeader ?? ('absent' as const) }];
    const repairs = await logRepairs(
      driver,
      index,
      chunks,
      (storedHeader ? decodeHeader(storedHeader) : header).arrivals,
    );
    for (const writes of inBatches(repairs, () => 0, 0)) {
      const message = `The log of the ${where} disagrees with the index in ${writes.length} places.`;
      await findings.addIfStill({ kind: 'item', name, message }, { guards, writes });
    }

    const ttls = await Promise.all(strays.map((key) => driver.ttl(key)));
    for (const slice of inBatches(
      strays.filter((_, nth) => ttls[nth]),
      () => 0,
      0,
    )) {
      const message = `${slice.length} values hold payloads of ${where} that are not in the index.`;
      await findings.add({ kind: 'leftover', name, message }, () => driver.deleteMany(slice));
    }
  }

  // An item that is being purged has no token either, but then its name has moved on.
  if (hasState || (await catalogue.lookUp(name)).item?.id !== item.id) return;
  const token = item.segmented ? keys.liveSegmented : keys.live;
  const message = `${show(name)} has lost its state, so it can be neither read nor written.`;
  await findings.addIfStill(
    { kind: 'item', name, message },
    {
      guards: keys.tokens.map((token) => ({ ...token, is: 'absent' })),
      writes: [...headers, { type: 'put', ...token, value: randomBytes(8) }],
    },
  );
}

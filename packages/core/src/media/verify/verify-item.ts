import { randomBytes } from 'node:crypto';
import type { Write } from '../../contract/commit.js';
import type { IDriver, MapEntry } from '../../contract/driver.js';
import { decodeInteger } from '../../encoding/ordered-integer.js';
import { show } from '../../errors.js';
import { BATCH_ELEMENTS, inBatches } from '../batch-size.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import type { Item } from '../catalogue/item.js';
import {
  CHUNK,
  type Chunk,
  chunkField,
  chunkStart,
  decodeChunk,
  encodeChunk,
  joinChunk,
} from '../lane/arrivals.js';
import { decodeHead, encodeHead, type Head } from '../lane/head.js';
import { LaneKeys } from '../lane/lane-keys.js';
import { numberOf } from '../lane/packs.js';
import { decodeEntry, isKeyframe } from '../lane/record.js';
import type { Findings } from './report.js';
import type { Partition } from './scan.js';

/** What a lane's index implies. */
interface Survey {
  head: Head;
  /** The log of arrivals, by the start of each chunk. */
  chunks: Map<number, Chunk>;
  /** Payloads that were in the store and that no record names. */
  strays: string[];
}

async function* entriesOf(driver: IDriver, key: string): AsyncGenerator<MapEntry> {
  for (let page = await driver.range(key, { limit: BATCH_ELEMENTS }); page.length > 0; ) {
    yield* page;
    page = await driver.range(key, { gt: page.at(-1)?.field, limit: BATCH_ELEMENTS });
  }
}

async function survey(
  driver: IDriver,
  findings: Findings,
  lane: LaneKeys,
  stored: Set<number>,
): Promise<Survey> {
  const head = decodeHead(undefined);
  const chunks = new Map<number, Chunk>();
  const unnamed = new Set(stored);
  for (const number of stored) head.serial = Math.max(head.serial, number + 1);
  for await (const found of entriesOf(driver, lane.index)) {
    const entry = decodeEntry(found);
    const numbers = entry.payloads.map((ref) => (ref === null ? -1 : numberOf(ref)));
    findings.report.elements++;
    if (numbers.length === 0 || !numbers.every((number) => stored.has(number)))
      findings.report.withoutPayload++;
    for (const number of numbers) unnamed.delete(number);

    const chunk: Chunk = chunks.get(chunkStart(entry.arrival)) ?? new Array(CHUNK).fill(null);
    chunk[entry.arrival % CHUNK] = entry.field;
    chunks.set(chunkStart(entry.arrival), chunk);
    head.serial = Math.max(head.serial, ...numbers.map((number) => number + 1));
    head.maxTime = decodeInteger(entry.field);
    head.hasKeyframes ||= isKeyframe(entry);
    if (entry.arrival >= head.arrivals)
      [head.arrivals, head.lastTime] = [entry.arrival + 1, head.maxTime];
  }
  // Well clear of any number that may have been used, for a payload or in a field, and since lost.
  head.serial += head.arrivals + 2 ** 32;
  head.recent = joinChunk(
    chunks.get(chunkStart(head.arrivals))?.slice(0, head.arrivals % CHUNK) ?? [],
  );
  return { head, chunks, strays: Array.from(unnamed, (number) => lane.payload(number)) };
}

/** The writes that make the finished chunks of a lane's log agree with its index. */
async function logRepairs(
  driver: IDriver,
  lane: LaneKeys,
  chunks: Map<number, Chunk>,
  arrivals: number,
): Promise<Write[]> {
  const key = lane.log;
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

/** Checks an item's state and logs against its indexes, which are the truth, and looks for strays. */
export async function verifyItem(
  catalogue: Catalogue,
  findings: Findings,
  item: Item,
  partition: Partition | undefined,
): Promise<void> {
  const { driver } = catalogue;
  const { name, keys } = item;
  const heads: Write[] = [];
  const hasState = await driver.entry(keys.live.key, keys.live.field);

  for (const [laneName, stored] of partition?.lanes ?? []) {
    const lane = new LaneKeys(keys, laneName);
    const where = `${laneName.startsWith('p') ? 'packets' : 'frames'} of stream ${laneName.slice(1)} of ${show(name)}`;
    const storedHead = await driver.entry(lane.head.key, lane.head.field);
    const { head, chunks, strays } = await survey(driver, findings, lane, stored);
    heads.push({ type: 'put', ...lane.head, value: encodeHead(head) });

    // A lane that is being written to fails this guard, and its log is left for another time.
    const guards = [{ ...lane.head, is: storedHead ?? ('absent' as const) }];
    const repairs = await logRepairs(
      driver,
      lane,
      chunks,
      (storedHead ? decodeHead(storedHead) : head).arrivals,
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
  const message = `${show(name)} has lost its state, so it can be neither read nor written.`;
  await findings.addIfStill(
    { kind: 'item', name, message },
    {
      guards: [{ ...keys.live, is: 'absent' }],
      writes: [...heads, { type: 'put', ...keys.live, value: randomBytes(8) }],
    },
  );
}

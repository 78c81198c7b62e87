import { checkCount } from '../../arguments.js';
import { checkSignal } from '../../async/abort.js';
import { readAhead } from '../../async/read-ahead.js';
import { BeamstoreError, invalid, throwIfAborted } from '../../errors.js';
import { batchBytes, inBatches } from '../batch-size.js';
import type { Lane } from '../lane/lane.js';
import { type Entry, payloadBytes } from '../lane/record.js';
import type { ReadOptions } from '../options.js';
import type { StoredElement } from '../types.js';
import { decodableEntries, inDecodeOrder } from './decode-order.js';
import { checkNotOvertaken, unbrokenPages } from './overtaking.js';
import { type Loader, loadElements } from './payloads.js';
import { type Extent, extentOf, locateRange } from './points.js';

type Pages = AsyncGenerator<Entry[], void, undefined>;

export type Batches = AsyncGenerator<StoredElement[], void, undefined>;

/** What a source of elements is told about its consumer. */
export interface Reading {
  /** The payload bytes in one batch. */
  maxBytes: number;
  /** Fires when the consumer has left. */
  stopped: AbortSignal;
  load(lane: Lane, entries: Entry[]): Promise<StoredElement[]>;
}

/** Narrows an extent to one page of it. `undefined` when nothing is left. */
async function pageOf(
  lane: Lane,
  extent: Extent,
  offset: number,
  limit: number,
): Promise<Extent | undefined> {
  if (limit === 0) return undefined;
  const end = Math.min(offset + limit - 1, Number.MAX_SAFE_INTEGER);
  const [first, last] = await Promise.all([
    offset > 0 ? lane.first({ ...extent, offset }) : { field: extent.gte },
    limit < Infinity ? lane.first({ ...extent, offset: end }) : undefined,
  ]);
  return first && { gte: first.field, lt: last ? extentOf(last).lt : extent.lt };
}

/** The entries that `options` select, in the order they ask for. */
async function* selectEntries(lane: Lane, options: ReadOptions): Pages {
  const { from, to, offset = 0, limit = Infinity, decodable, order = 'decode' } = options;
  if (order !== 'decode' && order !== 'presentation')
    throw invalid('order', `'decode' or 'presentation'`, order);
  if (decodable && order !== 'decode') {
    throw new BeamstoreError('INVALID_ARGUMENT', 'A decodable range comes in decode order.');
  }
  checkCount(offset, 'offset');
  if (limit !== Infinity) checkCount(limit, 'limit');

  const extent = await pageOf(lane, await locateRange(lane, from, to), offset, limit);
  if (!extent) return;
  if (lane.type === 'Frame' || order === 'presentation') yield* unbrokenPages(lane, extent);
  else yield* decodable ? decodableEntries(lane, extent) : inDecodeOrder(lane, extent);
}

/** The elements that `options` select, in batches. */
export async function* selectElements(lane: Lane, options: ReadOptions, reading: Reading): Batches {
  let hasStarted = false;
  for await (const page of readAhead(selectEntries(lane, options))) {
    for (const batch of inBatches(page, payloadBytes, reading.maxBytes)) {
      const elements = await reading.load(lane, batch);
      // What goes before the first element is given leaves no hole: the read starts later.
      if (hasStarted && elements.length < batch.length) await checkNotOvertaken(lane, batch);
      hasStarted ||= elements.length > 0;
      yield elements;
    }
  }
}

/** Gives a source's elements one by one, with the source one batch ahead of the consumer. */
export async function* readElements(
  loader: Loader,
  { payload = true, bufferBytes, signal }: Pick<ReadOptions, 'payload' | 'bufferBytes' | 'signal'>,
  source: (reading: Reading) => Batches,
): AsyncGenerator<StoredElement, void, undefined> {
  throwIfAborted(checkSignal(signal));
  const stop = new AbortController();
  const reading: Reading = {
    maxBytes: payload === true ? batchBytes(bufferBytes) : Infinity,
    stopped: stop.signal,
    load: (lane, entries) => loadElements(loader, lane, entries, payload),
  };
  try {
    for await (const batch of readAhead(source(reading), signal)) {
      for (const element of batch) {
        throwIfAborted(signal);
        yield element;
      }
    }
  } finally {
    stop.abort();
  }
}

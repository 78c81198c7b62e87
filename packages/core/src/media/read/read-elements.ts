import { checkCount } from '../../arguments.js';
import { checkSignal } from '../../async/abort.js';
import { readAhead } from '../../async/read-ahead.js';
import { BeamstoreError, invalid, throwIfAborted } from '../../errors.js';
import { batchBytes, inBatches } from '../batch-size.js';
import type { ReadOptions } from '../options.js';
import { hasPayloads, type IndexEntry, payloadBytes } from '../stream-index/record.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import type { StoredElement } from '../types.js';
import { decodableEntries, inDecodeOrder } from './decode-order.js';
import { checkNotBehind, contiguousPages } from './fell-behind.js';
import { loadElements, type PayloadLoader } from './payloads.js';
import { type FieldRange, locateRange, rangeOf } from './points.js';

type Pages = AsyncGenerator<IndexEntry[], void, undefined>;

export type Batches = AsyncGenerator<StoredElement[], void, undefined>;

/** What a source of elements is told about its consumer. */
export interface ReadContext {
  /** The payload bytes in one batch. */
  maxBytes: number;
  /** Fires when the consumer has left. */
  stopped: AbortSignal;
  load(index: StreamIndex, entries: IndexEntry[]): Promise<StoredElement[]>;
}

/** Narrows an extent to one page of it. `undefined` when nothing is left. */
async function pageOf(
  index: StreamIndex,
  extent: FieldRange,
  offset: number,
  limit: number,
): Promise<FieldRange | undefined> {
  if (limit === 0) return undefined;
  const end = Math.min(offset + limit - 1, Number.MAX_SAFE_INTEGER);
  const [first, last] = await Promise.all([
    offset > 0 ? index.first({ ...extent, offset }) : { field: extent.gte },
    limit < Infinity ? index.first({ ...extent, offset: end }) : undefined,
  ]);
  return first && { gte: first.field, lt: last ? rangeOf(last).lt : extent.lt };
}

/** The entries that `options` select, in the order they ask for. */
async function* selectEntries(index: StreamIndex, options: ReadOptions): Pages {
  const { from, to, offset = 0, limit = Infinity, decodable, order = 'decode' } = options;
  if (order !== 'decode' && order !== 'presentation')
    throw invalid('order', `'decode' or 'presentation'`, order);
  if (decodable && order !== 'decode') {
    throw new BeamstoreError('INVALID_ARGUMENT', 'A decodable range comes in decode order.');
  }
  checkCount(offset, 'offset');
  if (limit !== Infinity) checkCount(limit, 'limit');

  const extent = await pageOf(index, await locateRange(index, from, to), offset, limit);
  if (!extent) return;
  if (index.type === 'Frame' || order === 'presentation') yield* contiguousPages(index, extent);
  else yield* decodable ? decodableEntries(index, extent) : inDecodeOrder(index, extent);
}

const isInArchive = (entry: IndexEntry) => entry.object !== undefined && hasPayloads(entry);

/** Entries, and their elements if those are already being loaded. */
interface Batch {
  entries: IndexEntry[];
  loading?: Promise<StoredElement[]>;
}

/**
 * Cuts pages into batches. One from the archive starts to load while the one before it is checked.
 * It may be longer, since it is one read however many elements it has.
 */
async function* batchesOf(
  index: StreamIndex,
  pages: Pages,
  reading: ReadContext,
): AsyncGenerator<Batch> {
  const { maxBytes } = reading;
  let held: Batch | undefined;
  for await (const page of pages) {
    const isSealed = maxBytes > 0 && page.every(isInArchive);
    for (const entries of inBatches(
      page,
      payloadBytes,
      maxBytes,
      isSealed ? Infinity : undefined,
    )) {
      const next: Batch = isSealed
        ? { entries, loading: reading.load(index, entries) }
        : { entries };
      // A failure is raised when its turn comes, or not at all.
      next.loading?.catch(() => {});
      if (held) yield held;
      held = isSealed ? next : undefined;
      if (!held) yield next;
    }
  }
  if (held) yield held;
}

/** The elements that `options` select, in batches. */
export async function* selectElements(
  index: StreamIndex,
  options: ReadOptions,
  reading: ReadContext,
): Batches {
  let hasStarted = false;
  const pages = readAhead(selectEntries(index, options));
  for await (const { entries, loading } of batchesOf(index, pages, reading)) {
    const elements = await (loading ?? reading.load(index, entries));
    // What goes before the first element is given leaves no hole: the read starts later.
    if (hasStarted && elements.length < entries.length) await checkNotBehind(index, entries);
    hasStarted ||= elements.length > 0;
    yield elements;
  }
}

/** Gives a source's elements one by one, with the source one batch ahead of the consumer. */
export async function* readElements(
  loader: PayloadLoader,
  { payload = true, bufferBytes, signal }: Pick<ReadOptions, 'payload' | 'bufferBytes' | 'signal'>,
  source: (reading: ReadContext) => Batches,
): AsyncGenerator<StoredElement, void, undefined> {
  throwIfAborted(checkSignal(signal));
  const stop = new AbortController();
  const reading: ReadContext = {
    maxBytes: payload === true ? batchBytes(bufferBytes) : Infinity,
    stopped: stop.signal,
    load: (index, entries) => loadElements(loader, index, entries, payload),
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

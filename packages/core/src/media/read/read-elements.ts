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
import { loadElements } from './payloads.js';
import { type Extent, extentOf, locateRange } from './points.js';

type Pages = AsyncGenerator<Entry[], void, undefined>;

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
export async function* selectEntries(lane: Lane, options: ReadOptions): Pages {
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
  if (lane.type === 'Frame' || order === 'presentation') yield* lane.pages(extent);
  else yield* decodable ? decodableEntries(lane, extent) : inDecodeOrder(lane, extent);
}

/** Turns pages of entries into elements, loading one batch of payloads ahead of the consumer. */
export async function* readElements(
  open: () => Promise<{ lane: Lane; pages: Pages }>,
  { payload = true, bufferBytes, signal }: Pick<ReadOptions, 'payload' | 'bufferBytes' | 'signal'>,
): AsyncGenerator<StoredElement, void, undefined> {
  const maxBytes = batchBytes(bufferBytes);
  throwIfAborted(checkSignal(signal));

  async function* batches(): AsyncGenerator<StoredElement[], void, undefined> {
    const { lane, pages } = await open();
    for await (const page of readAhead(pages)) {
      for (const batch of inBatches(page, payloadBytes, payload ? maxBytes : Infinity)) {
        yield await loadElements(lane, batch, payload);
      }
    }
  }

  for await (const batch of readAhead(batches(), signal)) {
    for (const element of batch) {
      throwIfAborted(signal);
      yield element;
    }
  }
}

import { isUint8Array } from 'node:util/types';
import { checkOptions, isObject } from '../../arguments.js';
import { checkSignal, untilAborted } from '../../async/abort.js';
import { type Duration, toTtl } from '../../duration.js';
import { throwIfAborted } from '../../errors.js';
import { batchBytes, inBatches } from '../batch-size.js';
import type { CatalogueItem } from '../catalogue/item.js';
import { isTrimDue, trimSlice } from '../live/retention.js';
import type { ElementSource, WriteOptions, WriteResult } from '../options.js';
import type { StreamIndex } from '../stream-index/stream-index.js';
import { checkStreamRef, resolveStream } from '../streams.js';
import type { ElementType, StreamRef } from '../types.js';
import { type CheckedElement, checkElement } from './check-element.js';
import { changeIndex, requireSameItem, type WriteTarget } from './edit.js';
import { type PayloadTtls, putElements } from './put-elements.js';
import { SegmentBatcher } from './segment-batcher.js';
import { TieBreaker } from './tie-breaker.js';
import { type Batcher, WriteBatcher } from './write-batcher.js';

/** Takes whole segments, for a write that nobody can see until it has ended. */
export interface SegmentTarget {
  item: CatalogueItem;
  /** Whether what is left at the end makes a segment too, however short. */
  sealsRest: boolean;
  /** `false` if the elements must be written as records instead. */
  append(stream: number, type: ElementType, elements: CheckedElement[]): Promise<boolean>;
}

export function ttlsFor(defaults: PayloadTtls, ttl: Duration | undefined): PayloadTtls {
  return ttl === undefined ? defaults : { Packet: toTtl(ttl), Frame: toTtl(ttl) };
}

function isStream(source: unknown): source is Iterable<unknown> | AsyncIterable<unknown> {
  if (!isObject(source) || isUint8Array(source)) return false;
  return Symbol.iterator in source || Symbol.asyncIterator in source;
}

/** One call of `write`. What it has stored is always the start of its source, with no holes. */
class WriteCall {
  readonly result: WriteResult = { created: 0, replaced: 0 };
  readonly #target: WriteTarget;
  readonly #stream: StreamRef | undefined;
  readonly #ttls: PayloadTtls;
  readonly #keep: number;
  readonly #maxBytes: number;
  /** By the key of their index. */
  readonly #toTrim = new Map<string, StreamIndex>();
  readonly #signal: AbortSignal | undefined;
  readonly #ties = new TieBreaker();
  #itemId: string | undefined;

  constructor(target: WriteTarget, defaults: PayloadTtls, options: WriteOptions) {
    const { stream, ttl, keep, bufferBytes, signal } = checkOptions(
      options,
      ['stream', 'ttl', 'keep', 'bufferBytes', 'signal'],
      'write',
    );
    this.#target = target;
    this.#stream = stream === undefined ? undefined : checkStreamRef(stream);
    this.#ttls = ttlsFor(defaults, ttl);
    this.#keep = toTtl(keep, 'keep');
    this.#maxBytes = batchBytes(bufferBytes);
    this.#signal = checkSignal(signal);
    throwIfAborted(signal);
  }

  /** Checks them all first, and queues them all at once, so that calls stay in order. */
  async writeArray(source: readonly unknown[]): Promise<void> {
    const elements: CheckedElement[] = [];
    for (const given of source) {
      const element = checkElement(given, this.#stream);
      elements.push(source.length > 1 ? this.#ties.assignTie(element) : element);
    }
    const streams = new Set(elements.map(({ stream }) => stream));
    let previous: Promise<void> | undefined;
    for (const batch of inBatches(elements, ({ bytes }) => bytes, this.#maxBytes)) {
      previous = this.#commit(batch, streams, previous);
      previous.catch(() => {});
    }
    await (previous ?? this.#commit([]));
    if (this.#toTrim.size > 0) await this.#trim();
  }

  async writeStream(
    source: Iterable<unknown> | AsyncIterable<unknown>,
    segments: SegmentTarget | undefined,
  ): Promise<void> {
    const batcher = this.#batcherFor(segments);
    let stopped = false;
    const pump = async () => {
      let empty = true;
      try {
        for await (const given of source) {
          if (stopped) return;
          throwIfAborted(this.#signal);
          const element = checkElement(given, this.#stream);
          // A source may fill the same buffer again as soon as it is asked for more.
          element.planes &&= element.planes.map((plane) => Buffer.from(plane));
          empty = false;
          const full = batcher.add(this.#ties.assignTie(element));
          if (full) await full;
        }
      } finally {
        await batcher.drain();
      }
      if (empty) await this.#commit([]);
    };
    try {
      // A source that has stalled holds up neither an abort nor the news of a failure.
      await untilAborted(Promise.race([pump(), batcher.failure]), this.#signal);
    } finally {
      stopped = true;
      await batcher.stop();
    }
  }

  #batcherFor(segments: SegmentTarget | undefined): Batcher {
    if (!segments || this.#keep < Infinity)
      return new WriteBatcher(
        (batch) => this.#commit(batch).then(() => this.#trim()),
        this.#maxBytes,
      );
    return new SegmentBatcher(segments.item, async (stream, elements, kind) => {
      throwIfAborted(this.#signal);
      const { type } = elements[0] as CheckedElement;
      const isSegment =
        this.#ttls[type] === Infinity &&
        (kind === 'whole' || (kind === 'rest' && segments.sealsRest));
      if (isSegment && (await segments.append(stream, type, elements)))
        this.result.created += elements.length;
      else
        for (const batch of inBatches(elements, ({ bytes }) => bytes, this.#maxBytes))
          await this.#commit(batch);
    });
  }

  async #trim(): Promise<void> {
    for (const [key, index] of this.#toTrim) {
      this.#toTrim.delete(key);
      while (await changeIndex(this.#target, index, (edited) => trimSlice(edited, this.#keep)));
    }
  }

  async #commit(
    batch: CheckedElement[],
    streams: Iterable<StreamRef> = [],
    previous?: Promise<void>,
  ): Promise<void> {
    await this.#target.change(async (edit) => {
      if (previous) await previous;
      throwIfAborted(this.#signal);
      const { item } = edit;
      requireSameItem(edit, this.#itemId);
      for (const stream of streams) resolveStream(item, stream);
      const outcomes = await putElements(edit, batch, this.#ttls);
      const due =
        this.#keep < Infinity ? edit.indexes.filter((index) => isTrimDue(index, this.#keep)) : [];
      return (replaced) => {
        this.#itemId = item.id;
        for (const { index } of due) this.#toTrim.set(index.keys.records, index);
        for (const outcome of outcomes(replaced))
          this.result[outcome.replaced ? 'replaced' : 'created']++;
      };
    });
  }
}

export async function writeElements(
  target: WriteTarget,
  source: ElementSource,
  defaults: PayloadTtls,
  options: WriteOptions,
  segments?: SegmentTarget,
): Promise<WriteResult> {
  const call = new WriteCall(target, defaults, options);
  if (isStream(source)) await call.writeStream(source, segments);
  else await call.writeArray(Array.isArray(source) ? source : [source]);
  return call.result;
}

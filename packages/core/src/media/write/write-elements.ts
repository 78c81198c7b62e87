import { isUint8Array } from 'node:util/types';
import { checkOptions, isObject } from '../../arguments.js';
import { checkSignal, untilAborted } from '../../async/abort.js';
import { type Duration, toTtl } from '../../duration.js';
import { throwIfAborted } from '../../errors.js';
import { batchBytes, inBatches } from '../batch-size.js';
import type { Lane } from '../lane/lane.js';
import { isTrimDue, trimSlice } from '../live/retention.js';
import type { ElementSource, WriteOptions, WriteResult } from '../options.js';
import { checkStreamRef, resolveStream } from '../streams.js';
import type { StreamRef } from '../types.js';
import { Batcher } from './batcher.js';
import { requireSameItem } from './edit.js';
import { type Incoming, takeIn } from './intake.js';
import type { Editor } from './item-writer.js';
import { type PayloadTtls, putElements } from './put-elements.js';
import { Twins } from './twins.js';

/** Where a write goes. */
export interface Destination {
  change<T>(editor: Editor<T>): Promise<T>;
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
  readonly #destination: Destination;
  readonly #stream: StreamRef | undefined;
  readonly #ttls: PayloadTtls;
  readonly #keep: number;
  readonly #maxBytes: number;
  /** By the key of their index. */
  readonly #toTrim = new Map<string, Lane>();
  readonly #signal: AbortSignal | undefined;
  readonly #twins = new Twins();
  #itemId: string | undefined;

  constructor(destination: Destination, defaults: PayloadTtls, options: WriteOptions) {
    const { stream, ttl, keep, bufferBytes, signal } = checkOptions(
      options,
      ['stream', 'ttl', 'keep', 'bufferBytes', 'signal'],
      'write',
    );
    this.#destination = destination;
    this.#stream = stream === undefined ? undefined : checkStreamRef(stream);
    this.#ttls = ttlsFor(defaults, ttl);
    this.#keep = toTtl(keep, 'keep');
    this.#maxBytes = batchBytes(bufferBytes);
    this.#signal = checkSignal(signal);
    throwIfAborted(signal);
  }

  /** Checks them all first, and queues them all at once, so that calls stay in order. */
  async writeArray(source: readonly unknown[]): Promise<void> {
    const elements: Incoming[] = [];
    for (const given of source) {
      const element = takeIn(given, this.#stream);
      elements.push(source.length > 1 ? this.#twins.tellApart(element) : element);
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

  async writeStream(source: Iterable<unknown> | AsyncIterable<unknown>): Promise<void> {
    const batcher = new Batcher(
      (batch) => this.#commit(batch).then(() => this.#trim()),
      this.#maxBytes,
    );
    let stopped = false;
    const pump = async () => {
      let empty = true;
      try {
        for await (const given of source) {
          if (stopped) return;
          throwIfAborted(this.#signal);
          const element = takeIn(given, this.#stream);
          // A source may fill the same buffer again as soon as it is asked for more.
          element.planes &&= element.planes.map((plane) => Buffer.from(plane));
          empty = false;
          const full = batcher.add(this.#twins.tellApart(element));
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

  async #trim(): Promise<void> {
    for (const [key, lane] of this.#toTrim) {
      this.#toTrim.delete(key);
      const slice: Editor<boolean> = (edit) => {
        requireSameItem(edit, lane.item.id);
        return trimSlice(edit, lane, this.#keep);
      };
      while (await this.#destination.change(slice));
    }
  }

  async #commit(
    batch: Incoming[],
    streams: Iterable<StreamRef> = [],
    previous?: Promise<void>,
  ): Promise<void> {
    await this.#destination.change(async (edit) => {
      if (previous) await previous;
      throwIfAborted(this.#signal);
      const { item } = edit;
      requireSameItem(edit, this.#itemId);
      for (const stream of streams) resolveStream(item, stream);
      const outcomes = await putElements(edit, batch, this.#ttls);
      const due =
        this.#keep < Infinity ? edit.lanes.filter((lane) => isTrimDue(lane, this.#keep)) : [];
      return (replaced) => {
        this.#itemId = item.id;
        for (const { lane } of due) this.#toTrim.set(lane.keys.index, lane);
        for (const outcome of outcomes(replaced))
          this.result[outcome.replaced ? 'replaced' : 'created']++;
      };
    });
  }
}

export async function writeElements(
  destination: Destination,
  source: ElementSource,
  defaults: PayloadTtls,
  options: WriteOptions,
): Promise<WriteResult> {
  const call = new WriteCall(destination, defaults, options);
  if (isStream(source)) await call.writeStream(source);
  else await call.writeArray(Array.isArray(source) ? source : [source]);
  return call.result;
}

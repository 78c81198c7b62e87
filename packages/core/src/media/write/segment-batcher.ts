import type { CatalogueItem } from '../catalogue/item.js';
import { MAX_SEALED_ELEMENT_BYTES, SegmentCutter, segmentTicks } from '../segments/segment-size.js';
import { indexName } from '../stream-index/index-keys.js';
import { payloadBytes } from '../stream-index/record.js';
import { resolveStream } from '../streams.js';
import type { CheckedElement } from './check-element.js';
import type { Batcher } from './write-batcher.js';

/** Past this, over all streams, the largest unfinished segment goes as it is. */
const MAX_HELD_BYTES = 128 * 1024 * 1024;
const ELEMENT_BYTES = 300;

/** Stores elements of one index. They are a whole segment, or else what was left at the end. */
export type SegmentCommit = (
  stream: number,
  elements: CheckedElement[],
  kind: 'whole' | 'rest' | 'oversized',
) => Promise<void>;

interface OpenSegment {
  stream: number;
  cutter: SegmentCutter;
  elements: CheckedElement[];
  bytes: number;
  hasKeyframes: boolean;
}

/** Gathers a source's elements into a segment for each stream. One is stored while the next fills. */
export class SegmentBatcher implements Batcher {
  readonly failure: Promise<never>;
  readonly #item: CatalogueItem;
  readonly #commit: SegmentCommit;
  readonly #open = new Map<string, OpenSegment>();
  #fail!: (error: unknown) => void;
  #bytes = 0;
  #stored: Promise<void> = Promise.resolve();
  #isStopped = false;

  constructor(item: CatalogueItem, commit: SegmentCommit) {
    this.#item = item;
    this.#commit = commit;
    this.failure = new Promise((_, reject) => {
      this.#fail = reject;
    });
  }

  add(element: CheckedElement): Promise<void> | undefined {
    const open = this.#openFor(element);
    const bytes = payloadBytes(element);
    open.hasKeyframes ||= element.isKeyframe;
    const isCut = open.cutter.cutsBefore({
      time: element.pts ?? element.dts,
      isStart: element.isKeyframe || !open.hasKeyframes,
      planes: element.sizes.length,
      bytes,
      otherBytes: element.bytes - (element.planes ? bytes : 0),
    });
    const waiting = isCut ? this.#send(open, 'whole') : undefined;
    open.elements.push(element);
    open.bytes += element.bytes + ELEMENT_BYTES;
    this.#bytes += element.bytes + ELEMENT_BYTES;
    if (bytes > MAX_SEALED_ELEMENT_BYTES) return this.#send(open, 'oversized');
    if (this.#bytes < MAX_HELD_BYTES) return waiting;
    const largest = [...this.#open.values()].reduce((a, b) => (b.bytes > a.bytes ? b : a));
    return this.#send(largest, 'whole');
  }

  async drain(): Promise<void> {
    for (const open of this.#open.values()) await this.#send(open, 'rest');
    await this.#stored;
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.#stored.catch(() => {});
  }

  #openFor({ stream: ref, type }: CheckedElement): OpenSegment {
    const stream = resolveStream(this.#item, ref);
    const name = indexName(stream, type);
    let open = this.#open.get(name);
    if (!open) {
      const cutter = new SegmentCutter(segmentTicks(this.#item.streams[stream]));
      open = { stream, cutter, elements: [], bytes: 0, hasKeyframes: false };
      this.#open.set(name, open);
    }
    return open;
  }

  /** Resolves when this one starts to be stored. */
  #send(open: OpenSegment, kind: Parameters<SegmentCommit>[2]): Promise<void> {
    const elements = open.elements.splice(0);
    const previous = this.#stored;
    this.#bytes -= open.bytes;
    open.bytes = 0;
    this.#stored = previous.then(() =>
      this.#isStopped || elements.length === 0
        ? undefined
        : this.#commit(open.stream, elements, kind),
    );
    this.#stored.catch(this.#fail);
    return previous;
  }
}

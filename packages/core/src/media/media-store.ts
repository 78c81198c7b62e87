import { checkCount, checkOptions } from '../arguments.js';
import { toTtl } from '../duration.js';
import { Catalogue } from './catalogue/catalogue.js';
import { deleteItem, storeFormat } from './catalogue/item-lifecycle.js';
import { type Draft, startDraft } from './draft.js';
import { checkFormat, decodeFormat } from './format.js';
import { Lane } from './lane/lane.js';
import type {
  ElementSource,
  FindOptions,
  ListOptions,
  MediaStoreOptions,
  OverwriteOptions,
  PayloadOptions,
  Point,
  PutPayloadOptions,
  ReadOptions,
  Selection,
  WriteOptions,
  WriteResult,
} from './options.js';
import { readPlanes, requireEntry } from './read/element-at.js';
import { loadElements } from './read/payloads.js';
import { entryAt, locateRange } from './read/points.js';
import { readElements, selectEntries } from './read/read-elements.js';
import { outlineStreams, resolveStream } from './streams.js';
import type {
  ElementType,
  Format,
  NativeObject,
  StoredElement,
  StoredFormat,
  StoredStream,
  StreamRef,
} from './types.js';
import type { PayloadTtls } from './write/put-elements.js';
import { checkPlanes, putPlanes } from './write/put-planes.js';
import { ttlsFor, writeElements } from './write/write-elements.js';
import { Writers } from './write/writers.js';

const SELECTION = ['from', 'to', 'type'] as const;
const READ_OPTIONS = [
  ...SELECTION,
  'offset',
  'limit',
  'decodable',
  'order',
  'payload',
  'bufferBytes',
  'signal',
] as const;

/**
 * Items of timed media: each has a format, streams, and in each stream packets and frames.
 * It holds no connection of its own, and any number of them can share a store.
 */
export class MediaStore {
  readonly #catalogue: Catalogue;
  readonly #writers: Writers;
  readonly #ttls: PayloadTtls;

  constructor(options: MediaStoreOptions) {
    const { driver, prefix, packetTTL, frameTTL } = checkOptions(
      options,
      ['driver', 'prefix', 'packetTTL', 'frameTTL'],
      'MediaStore',
    );
    this.#catalogue = new Catalogue(driver, prefix, 'MediaStore');
    this.#writers = new Writers(this.#catalogue);
    this.#ttls = { Packet: toTtl(packetTTL, 'packetTTL'), Frame: toTtl(frameTTL, 'frameTTL') };
  }

  /**
   * Makes the item that `format.url` names, and gives its name. An existing item gets the new
   * format and keeps its elements, unless `overwrite` is `false`.
   */
  async putFormat(format: Format | NativeObject, options: OverwriteOptions = {}): Promise<string> {
    const { overwrite = true } = checkOptions(options, ['overwrite'], 'putFormat');
    const checked = checkFormat(format);
    await storeFormat(this.#catalogue, checked, overwrite);
    return checked.name;
  }

  /**
   * Starts an item that appears whole or not at all. With `overwrite`, publishing it replaces an
   * item of that name and all its elements.
   */
  async draft(format: Format | NativeObject, options: OverwriteOptions = {}): Promise<Draft> {
    const { overwrite = false } = checkOptions(options, ['overwrite'], 'draft');
    return startDraft(this.#catalogue, checkFormat(format), overwrite, this.#ttls);
  }

  /** Whether there is an item of this name. */
  async has(name: string): Promise<boolean> {
    const { item } = await this.#catalogue.lookUp(name);
    return item !== undefined;
  }

  /** An item's format. Fails with `ITEM_NOT_FOUND`, as every call on a missing item does. */
  async getFormat(name: string): Promise<StoredFormat> {
    return decodeFormat(name, await this.#catalogue.formatBytes(name));
  }

  /** One stream of an item's format. */
  async getStream(name: string, stream: StreamRef): Promise<StoredStream> {
    const { streams } = await this.getFormat(name);
    return streams[
      resolveStream({ name, streams: outlineStreams(streams) }, stream)
    ] as StoredStream;
  }

  /** A page of names, in the order of their UTF-8 bytes. */
  async list(options: ListOptions = {}): Promise<string[]> {
    const {
      after,
      offset = 0,
      limit = 1000,
    } = checkOptions(options, ['after', 'offset', 'limit'], 'list');
    return this.#catalogue.list(after, checkCount(offset, 'offset'), limit);
  }

  /** Deletes an item with all its keys, and says whether there was one. */
  delete(name: string): Promise<boolean> {
    return deleteItem(this.#catalogue, name);
  }

  /**
   * Adds packets and frames, or replaces those that are there. Each is stored whole or not at all.
   * An iterable is asked for more only as fast as the store takes it.
   */
  write(name: string, elements: ElementSource, options: WriteOptions = {}): Promise<WriteResult> {
    return writeElements(
      { change: (editor) => this.#writers.change(name, editor) },
      elements,
      this.#ttls,
      options,
    );
  }

  /** A stream's elements, or those of a range. Payloads are read ahead, within `bufferBytes`. */
  read<T extends ElementType = ElementType>(
    name: string,
    stream: StreamRef,
    options: ReadOptions<T> = {},
  ): AsyncGenerator<StoredElement<T>, void, undefined> {
    const open = async () => {
      const { type } = checkOptions(options, READ_OPTIONS, 'read');
      const lane = await this.#lane(name, stream, type);
      return { lane, pages: selectEntries(lane, options) };
    };
    return readElements(open, options ?? {}) as AsyncGenerator<StoredElement<T>, void, undefined>;
  }

  /** The element at a point, or `undefined`. Of several with one time, the first. */
  async find<T extends ElementType = ElementType>(
    name: string,
    stream: StreamRef,
    point: Point,
    options: FindOptions<T> = {},
  ): Promise<StoredElement<T> | undefined> {
    const { type, payload = true } = checkOptions(options, ['type', 'payload'], 'find');
    const lane = await this.#lane(name, stream, type);
    for (;;) {
      const entry = await entryAt(lane, point);
      if (!entry) return undefined;
      const [element] = await loadElements(lane, [entry], payload);
      // Otherwise it was removed just now, and the point may mean another.
      if (element) return element as StoredElement<T>;
    }
  }

  /** How many elements a stream has, or a range of it. */
  async count(name: string, stream: StreamRef, selection: Selection = {}): Promise<number> {
    const { from, to, type } = checkOptions(selection, SELECTION, 'count');
    const lane = await this.#lane(name, stream, type);
    return lane.count(
      from === undefined && to === undefined ? {} : await locateRange(lane, from, to),
    );
  }

  /** A packet's payload, a frame's planes, or one plane. Fails with `PAYLOAD_MISSING` if expired. */
  getPayload(
    name: string,
    stream: StreamRef,
    point: Point,
    options: (PayloadOptions<'Packet'> & { type: 'Packet' }) | (PayloadOptions & { plane: number }),
  ): Promise<Buffer>;
  getPayload(
    name: string,
    stream: StreamRef,
    point: Point,
    options: { type: 'Frame' },
  ): Promise<Buffer[]>;
  getPayload(
    name: string,
    stream: StreamRef,
    point: Point,
    options?: PayloadOptions,
  ): Promise<Buffer | Buffer[]>;
  async getPayload(name: string, stream: StreamRef, point: Point, options: PayloadOptions = {}) {
    const { type, plane } = checkOptions(options, ['type', 'plane'], 'getPayload');
    const lane = await this.#lane(name, stream, type);
    const planes = await readPlanes(lane, point, plane);
    return lane.type === 'Frame' && plane === undefined ? planes : planes[0];
  }

  /** Gives an existing element its payload, all its planes or one plane, and the sizes to match. */
  async putPayload(
    name: string,
    stream: StreamRef,
    point: Point,
    data: Uint8Array | readonly Uint8Array[],
    options: PutPayloadOptions = {},
  ): Promise<void> {
    const { type, plane, ttl } = checkOptions(options, ['type', 'plane', 'ttl'], 'putPayload');
    const ttls = ttlsFor(this.#ttls, ttl);
    await this.#writers.change(name, async (edit) => {
      const lane = await Lane.open(edit.driver, edit.item, stream, type);
      const planes = checkPlanes(lane, data, plane);
      const entry = await requireEntry(lane, point);
      return putPlanes(edit, { lane, entry }, { planes, plane, ttl: ttls[lane.type] });
    });
  }

  async #lane(name: string, stream: StreamRef, type: ElementType | undefined): Promise<Lane> {
    return Lane.open(this.#catalogue.driver, await this.#catalogue.open(name), stream, type);
  }
}

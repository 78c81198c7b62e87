import { checkOptions } from '../arguments.js';
import { toTtl } from '../duration.js';
import { invalid } from '../errors.js';
import type { LockScope } from '../locks/lock.js';
import { type AcquireOptions, Locks } from '../locks/locks.js';
import { Archiver } from './archive/archiver.js';
import { Catalogue } from './catalogue/catalogue.js';
import { type CatalogueItem, itemNotFound } from './catalogue/item.js';
import { checkName, digest } from './catalogue/layout.js';
import { decodeFormat } from './format.js';
import { PayloadRestorer } from './live/payload-restorer.js';
import type { MediaStoreOptions, Point, PutPayloadOptions } from './options.js';
import { requireEntry } from './read/element-at.js';
import type { PayloadLoader } from './read/payloads.js';
import { StreamIndex } from './stream-index/stream-index.js';
import { outlineStreams, resolveStream } from './streams.js';
import type { ElementType, StoredFormat, StoredStream, StreamRef } from './types.js';
import type { PayloadTtls } from './write/put-elements.js';
import { checkPlanes, putPlanes } from './write/put-planes.js';
import { ttlsFor } from './write/write-elements.js';
import { ItemWriters } from './write/writers.js';

/** The parts that a `MediaStore` and the redisio facade both work with. */
export class MediaEngine {
  readonly catalogue: Catalogue;
  readonly writers: ItemWriters;
  readonly archiver: Archiver;
  readonly ttls: PayloadTtls;
  readonly load: PayloadLoader;
  readonly #formatOptional: boolean;
  readonly #prefix: string | undefined;
  #locks: Locks | undefined;

  /** With `formatOptional`, a stream's index is good whether or not a format describes it. */
  constructor(options: MediaStoreOptions, user: string, formatOptional = false) {
    const { driver, archive, prefix, packetTTL, frameTTL, resolvePayload } = checkOptions(
      options,
      ['driver', 'archive', 'prefix', 'packetTTL', 'frameTTL', 'resolvePayload'],
      user,
    );
    if (resolvePayload !== undefined && typeof resolvePayload !== 'function')
      throw invalid('resolvePayload', 'a function', resolvePayload);
    this.catalogue = new Catalogue(driver, prefix, user, archive);
    this.archiver = new Archiver(this.catalogue);
    this.writers = new ItemWriters(
      this.catalogue,
      (name) => this.#open(name),
      (edit) => {
        if (archive) this.archiver.watch(this.writers.of(edit.item.name), edit);
      },
    );
    this.ttls = { Packet: toTtl(packetTTL, 'packetTTL'), Frame: toTtl(frameTTL, 'frameTTL') };
    this.load = new PayloadRestorer(this.catalogue, this.writers, this.ttls, resolvePayload).load;
    this.#formatOptional = formatOptional;
    this.#prefix = prefix;
  }

  async format(name: string): Promise<StoredFormat> {
    return decodeFormat(name, await this.catalogue.formatBytes(name));
  }

  async stream(name: string, ref: StreamRef): Promise<StoredStream> {
    const format = await this.format(name);
    const index = resolveStream({ name, streams: outlineStreams(format) }, ref);
    return format.streams[index] as StoredStream;
  }

  async index(
    name: string,
    stream: StreamRef,
    type: ElementType | undefined,
  ): Promise<StreamIndex> {
    return StreamIndex.open(this.catalogue.driver, await this.#open(name), stream, type);
  }

  withLock<T>(
    name: string,
    work: (scope: LockScope) => T | PromiseLike<T>,
    options: AcquireOptions,
  ) {
    // Not before it is needed, since locks ask more of a driver than media does.
    this.#locks ??= new Locks({ driver: this.catalogue.driver, prefix: this.#prefix });
    // The longest names would not fit in a lock's.
    const label = checkName(name).length > 100 ? digest(name).toString('hex') : name;
    return this.#locks.withLock(`item:${label}`, work, options);
  }

  /** Says for each plane whether an older one was still there. */
  putPayload(
    name: string,
    stream: StreamRef,
    point: Point,
    data: unknown,
    { type, plane, ttl }: PutPayloadOptions,
  ): Promise<boolean[]> {
    const ttls = ttlsFor(this.ttls, ttl);
    return this.writers.change(name, async (edit) => {
      const index = await StreamIndex.open(edit.driver, edit.item, stream, type);
      const planes = checkPlanes(index, data, plane);
      const entry = await requireEntry(index, point);
      return putPlanes(edit, { index, entry }, { planes, plane, ttl: ttls[index.type] });
    });
  }

  async #open(name: string): Promise<CatalogueItem> {
    if (!this.#formatOptional) return this.catalogue.open(name);
    const { item } = await this.catalogue.lookUp(name);
    if (!item) throw itemNotFound(name);
    return { ...item, anyStream: true };
  }
}

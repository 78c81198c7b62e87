import { checkOptions } from '../arguments.js';
import { toTtl } from '../duration.js';
import { invalid } from '../errors.js';
import { Catalogue } from './catalogue/catalogue.js';
import { type Item, itemNotFound } from './catalogue/item.js';
import { decodeFormat } from './format.js';
import { Lane } from './lane/lane.js';
import { Resolver } from './live/resolver.js';
import type { MediaStoreOptions, Point, PutPayloadOptions } from './options.js';
import { requireEntry } from './read/element-at.js';
import type { Loader } from './read/payloads.js';
import { outlineStreams, resolveStream } from './streams.js';
import type { ElementType, StoredFormat, StoredStream, StreamRef } from './types.js';
import type { PayloadTtls } from './write/put-elements.js';
import { checkPlanes, putPlanes } from './write/put-planes.js';
import { ttlsFor } from './write/write-elements.js';
import { Writers } from './write/writers.js';

/** The parts that a `MediaStore` and the redisio facade both work with. */
export class Engine {
  readonly catalogue: Catalogue;
  readonly writers: Writers;
  readonly ttls: PayloadTtls;
  readonly load: Loader;
  readonly #formatOptional: boolean;

  /** With `formatOptional`, a stream's index is good whether or not a format describes it. */
  constructor(options: MediaStoreOptions, user: string, formatOptional = false) {
    const { driver, prefix, packetTTL, frameTTL, resolvePayload } = checkOptions(
      options,
      ['driver', 'prefix', 'packetTTL', 'frameTTL', 'resolvePayload'],
      user,
    );
    if (resolvePayload !== undefined && typeof resolvePayload !== 'function')
      throw invalid('resolvePayload', 'a function', resolvePayload);
    this.catalogue = new Catalogue(driver, prefix, user);
    this.writers = new Writers(driver, (name) => this.#open(name));
    this.ttls = { Packet: toTtl(packetTTL, 'packetTTL'), Frame: toTtl(frameTTL, 'frameTTL') };
    this.load = new Resolver(this.catalogue, this.writers, this.ttls, resolvePayload).load;
    this.#formatOptional = formatOptional;
  }

  async format(name: string): Promise<StoredFormat> {
    return decodeFormat(name, await this.catalogue.formatBytes(name));
  }

  async stream(name: string, ref: StreamRef): Promise<StoredStream> {
    const { streams } = await this.format(name);
    return streams[resolveStream({ name, streams: outlineStreams(streams) }, ref)] as StoredStream;
  }

  async lane(name: string, stream: StreamRef, type: ElementType | undefined): Promise<Lane> {
    return Lane.open(this.catalogue.driver, await this.#open(name), stream, type);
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
      const lane = await Lane.open(edit.driver, edit.item, stream, type);
      const planes = checkPlanes(lane, data, plane);
      const entry = await requireEntry(lane, point);
      return putPlanes(edit, { lane, entry }, { planes, plane, ttl: ttls[lane.type] });
    });
  }

  async #open(name: string): Promise<Item> {
    if (!this.#formatOptional) return this.catalogue.open(name);
    const { item } = await this.catalogue.lookUp(name);
    if (!item) throw itemNotFound(name);
    return { ...item, anyStream: true };
  }
}

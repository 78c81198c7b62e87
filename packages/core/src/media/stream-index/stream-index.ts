import type { Bounds, IDriver, RangeOptions } from '../../contract/driver.js';
import { invalid } from '../../errors.js';
import { type CatalogueItem, itemGone } from '../catalogue/item.js';
import { resolveStream } from '../streams.js';
import type { ElementType, StreamRef } from '../types.js';
import { decodeHeader, type IndexHeader } from './header.js';
import { IndexKeys, indexName } from './index-keys.js';
import { decodeEntry, type IndexEntry } from './record.js';

const FIRST_PAGE = 64;
const LARGEST_PAGE = 1024;
const PAGE_BYTES = 1024 * 1024;

interface Paging {
  reverse?: boolean;
  /** Hears of an entry that went between two pages. Others after it may have gone too. */
  onRemoved?(entry: IndexEntry): Promise<void>;
}

/** Reads the index of a stream's packets, or of its frames. */
export class StreamIndex {
  readonly driver: IDriver;
  readonly item: CatalogueItem;
  readonly stream: number;
  readonly type: ElementType;
  readonly keys: IndexKeys;

  constructor(driver: IDriver, item: CatalogueItem, stream: number, type: ElementType) {
    this.driver = driver;
    this.item = item;
    this.stream = stream;
    this.type = type;
    this.keys = new IndexKeys(item.keys, indexName(stream, type));
  }

  /** Without a `type`, the packets, or the frames if the stream has only those. */
  static async open(
    driver: IDriver,
    item: CatalogueItem,
    ref: StreamRef,
    type: ElementType | undefined,
  ): Promise<StreamIndex> {
    if (type !== undefined && type !== 'Packet' && type !== 'Frame') {
      throw invalid('type', `'Packet' or 'Frame'`, type);
    }
    const stream = resolveStream(item, ref);
    if (type) return new StreamIndex(driver, item, stream, type);
    const packets = new StreamIndex(driver, item, stream, 'Packet');
    const frames = new StreamIndex(driver, item, stream, 'Frame');
    const [packetCount, frameCount] = await Promise.all([
      driver.count(packets.keys.records),
      driver.count(frames.keys.records),
    ]);
    return packetCount === 0 && frameCount > 0 ? frames : packets;
  }

  /**
   * What `reading` gives, unless the item has gone. A purge takes the `live` token first, and it
   * is read last here, so an index that is being emptied is never taken for a shorter one.
   */
  async whileLive<T>(reading: Promise<T>): Promise<T> {
    const { key, field } = this.item.keys.live;
    const [result, token] = await Promise.all([reading, this.driver.entry(key, field)]);
    if (!token) throw itemGone(this.item.name);
    return result;
  }

  async header(): Promise<IndexHeader> {
    const { key, field } = this.keys.header;
    return decodeHeader(await this.whileLive(this.driver.entry(key, field)));
  }

  count(bounds: Bounds): Promise<number> {
    return this.whileLive(this.driver.count(this.keys.records, bounds));
  }

  async slice(range: RangeOptions): Promise<IndexEntry[]> {
    return (await this.whileLive(this.driver.range(this.keys.records, range))).map(decodeEntry);
  }

  async first(range: RangeOptions): Promise<IndexEntry | undefined> {
    return (await this.slice({ ...range, limit: 1 }))[0];
  }

  /** The entry at each field, where there is one. */
  async entries(fields: Buffer[]): Promise<(IndexEntry | undefined)[]> {
    const read = async (field: Buffer) => {
      const value = await this.driver.entry(this.keys.records, field);
      return value && decodeEntry({ field, value });
    };
    return fields.length === 0 ? [] : this.whileLive(Promise.all(fields.map(read)));
  }

  /** Every entry within bounds, a page at a time. Pages grow while their records are small. */
  async *pages(bounds: Bounds, paging: Paging = {}): AsyncGenerator<IndexEntry[], void, undefined> {
    const { reverse = false, onRemoved } = paging;
    let range: RangeOptions = { ...bounds, reverse, limit: FIRST_PAGE };
    // A full page leaves its last entry to the next, which thus shows whether it follows on.
    for (let link: IndexEntry | undefined; ; ) {
      const page = await this.whileLive(this.driver.range(this.keys.records, range));
      if (link && !page[0]?.field.equals(link.field)) await onRemoved?.(link);
      const entries = page.map(decodeEntry);
      link = page.length === range.limit ? entries.pop() : undefined;
      if (entries.length > 0) yield entries;
      if (!link) return;
      const bytes = page.reduce((sum, { value }) => sum + value.length, 0);
      const fitting = Math.ceil((page.length * PAGE_BYTES) / bytes);
      const limit = Math.min(page.length * 4, fitting + 1, LARGEST_PAGE);
      range = { ...range, [reverse ? 'lte' : 'gte']: link.field, limit };
    }
  }
}

import type { Bounds, IDriver, RangeOptions } from '../../contract/driver.js';
import { invalid } from '../../errors.js';
import { type Item, itemGone } from '../catalogue/item.js';
import { resolveStream } from '../streams.js';
import type { ElementType, StreamRef } from '../types.js';
import { decodeHead, type Head } from './head.js';
import { LaneKeys, laneName } from './lane-keys.js';
import { decodeEntry, type Entry } from './record.js';

const FIRST_PAGE = 64;
const LARGEST_PAGE = 1024;
const PAGE_BYTES = 1024 * 1024;

interface Paging {
  reverse?: boolean;
  /** Hears of an entry that went between two pages. Others after it may have gone too. */
  onRemoved?(entry: Entry): Promise<void>;
}

/** Reads the index of a stream's packets, or of its frames. */
export class Lane {
  readonly driver: IDriver;
  readonly item: Item;
  readonly stream: number;
  readonly type: ElementType;
  readonly keys: LaneKeys;

  constructor(driver: IDriver, item: Item, stream: number, type: ElementType) {
    this.driver = driver;
    this.item = item;
    this.stream = stream;
    this.type = type;
    this.keys = new LaneKeys(item.keys, laneName(stream, type));
  }

  /** Without a `type`, the packets, or the frames if the stream has only those. */
  static async open(
    driver: IDriver,
    item: Item,
    ref: StreamRef,
    type: ElementType | undefined,
  ): Promise<Lane> {
    if (type !== undefined && type !== 'Packet' && type !== 'Frame') {
      throw invalid('type', `'Packet' or 'Frame'`, type);
    }
    const stream = resolveStream(item, ref);
    if (type) return new Lane(driver, item, stream, type);
    const packets = new Lane(driver, item, stream, 'Packet');
    const frames = new Lane(driver, item, stream, 'Frame');
    const [packetCount, frameCount] = await Promise.all([
      driver.count(packets.keys.index),
      driver.count(frames.keys.index),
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

  async head(): Promise<Head> {
    const { key, field } = this.keys.head;
    return decodeHead(await this.whileLive(this.driver.entry(key, field)));
  }

  count(bounds: Bounds): Promise<number> {
    return this.whileLive(this.driver.count(this.keys.index, bounds));
  }

  async slice(range: RangeOptions): Promise<Entry[]> {
    return (await this.whileLive(this.driver.range(this.keys.index, range))).map(decodeEntry);
  }

  async first(range: RangeOptions): Promise<Entry | undefined> {
    return (await this.slice({ ...range, limit: 1 }))[0];
  }

  /** The entry at each field, where there is one. */
  async entries(fields: Buffer[]): Promise<(Entry | undefined)[]> {
    const read = async (field: Buffer) => {
      const value = await this.driver.entry(this.keys.index, field);
      return value && decodeEntry({ field, value });
    };
    return fields.length === 0 ? [] : this.whileLive(Promise.all(fields.map(read)));
  }

  /** Every entry within bounds, a page at a time. Pages grow while their records are small. */
  async *pages(bounds: Bounds, paging: Paging = {}): AsyncGenerator<Entry[], void, undefined> {
    const { reverse = false, onRemoved } = paging;
    let range: RangeOptions = { ...bounds, reverse, limit: FIRST_PAGE };
    // A full page leaves its last entry to the next, which thus shows whether it follows on.
    for (let link: Entry | undefined; ; ) {
      const page = await this.whileLive(this.driver.range(this.keys.index, range));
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

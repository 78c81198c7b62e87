import type { Bounds, IDriver, RangeOptions } from '../../contract/driver.js';
import { hasCode, invalid, show } from '../../errors.js';
import { type CatalogueItem, itemGone } from '../catalogue/item.js';
import { SegmentDirectory } from '../segments/segment-directory.js';
import { resolveStream } from '../streams.js';
import type { ElementType, StreamRef } from '../types.js';
import { decodeHeader, type IndexHeader } from './header.js';
import { IndexKeys, indexName, parseIndexName } from './index-keys.js';
import { IndexView } from './index-view.js';
import type { IndexEntry } from './record.js';

const FIRST_PAGE = 64;
const LARGEST_PAGE = 1024;
const PAGE_BYTES = 1024 * 1024;

/** The segments have changed since a view was made. */
const OUTDATED = Symbol('outdated');

interface Paging {
  reverse?: boolean;
  /** Pass over the entries that are sealed. */
  unsealed?: boolean;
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
  #segmented: boolean;
  /** The id of the directory of segments, when it was last looked at. */
  #directory: string | null = null;

  constructor(driver: IDriver, item: CatalogueItem, stream: number, type: ElementType) {
    this.driver = driver;
    this.item = item;
    this.stream = stream;
    this.type = type;
    this.keys = new IndexKeys(item.keys, indexName(stream, type));
    this.#segmented = item.segmented;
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
    const [packetCount, frameCount] = await Promise.all([packets.count({}), frames.count({})]);
    return packetCount === 0 && frameCount > 0 ? frames : packets;
  }

  /** Every index of an item that has been written to. */
  static async all(driver: IDriver, item: CatalogueItem): Promise<StreamIndex[]> {
    return (await driver.range(item.keys.state)).flatMap(({ field }) => {
      const parsed = parseIndexName(field.toString());
      return parsed ? new StreamIndex(driver, item, parsed.stream, parsed.type) : [];
    });
  }

  /** Such as `stream 0 of "news"`. */
  get label(): string {
    return `stream ${this.stream} of ${show(this.item.name)}`;
  }

  /**
   * Fails with `ITEM_GONE` if the item has. A purge takes the token first, and it is read last
   * here, so an index that is being emptied is never taken for a shorter one.
   */
  async header(): Promise<IndexHeader> {
    const { key, field } = this.keys.header;
    const { live, liveSegmented } = this.item.keys;
    for (let segmented = this.#segmented; ; segmented = !segmented) {
      const [stored, token] = await Promise.all([
        this.driver.entry(key, field),
        this.driver.entry(key, (segmented ? liveSegmented : live).field),
      ]);
      if (token) {
        const header = decodeHeader(stored);
        [this.#segmented, this.#directory] = [segmented, header.directory];
        return header;
      }
      if (await this.#isGone()) throw itemGone(this.item.name);
    }
  }

  /**
   * Runs `reading` on the records and the segments as they are at one moment. Sealing moves entries
   * from the one to the other, so it runs again if that comes between two of its reads.
   */
  async view<T>(reading: (view: IndexView) => Promise<T>): Promise<T> {
    const { driver, keys } = this;
    for (;;) {
      const id = this.#directory;
      const confirm = async <Result>(read: Promise<Result>) => {
        const [result, current] = await Promise.all([read, this.#currentDirectory()]);
        if (current !== id) throw OUTDATED;
        return result;
      };
      try {
        const source = { driver, key: keys.segments };
        const directory = id === null ? undefined : await SegmentDirectory.open(source, id);
        return await reading(new IndexView(driver, keys.records, directory, confirm));
      } catch (error) {
        if (error === OUTDATED) continue;
        if (
          !hasCode(error, 'CORRUPT_DATA') ||
          id === null ||
          (await this.#currentDirectory()) === id
        )
          throw error;
      }
    }
  }

  count(bounds: Bounds): Promise<number> {
    return this.view((view) => view.count(bounds));
  }

  async slice(range: RangeOptions): Promise<IndexEntry[]> {
    return (await this.view((view) => view.range(range))).entries;
  }

  async first(range: RangeOptions): Promise<IndexEntry | undefined> {
    return (await this.slice({ ...range, limit: 1 }))[0];
  }

  /** The entry at each field, where there is one. */
  async entries(fields: Buffer[]): Promise<(IndexEntry | undefined)[]> {
    return fields.length === 0 ? [] : this.view((view) => view.entries(fields));
  }

  /** Every entry within bounds, a page at a time. Pages grow while their records are small. */
  async *pages(bounds: Bounds, paging: Paging = {}): AsyncGenerator<IndexEntry[], void, undefined> {
    const { reverse = false, unsealed, onRemoved } = paging;
    let range: RangeOptions = { ...bounds, reverse, limit: FIRST_PAGE };
    // A full page leaves its last entry to the next, which thus shows whether it follows on.
    for (let link: IndexEntry | undefined; ; ) {
      const { entries, bytes } = await this.view((view) =>
        unsealed ? view.unsealed(range) : view.range(range),
      );
      const { length } = entries;
      if (link && !entries[0]?.field.equals(link.field)) await onRemoved?.(link);
      link = length === range.limit ? entries.pop() : undefined;
      if (entries.length > 0) yield entries;
      if (!link) return;
      const fitting = Math.ceil((length * PAGE_BYTES) / bytes);
      const limit = Math.min(length * 4, fitting + 1, LARGEST_PAGE);
      range = { ...range, [reverse ? 'lte' : 'gte']: link.field, limit };
    }
  }

  /** While the token is in its first place there are no segments, which spares reading the header. */
  async #currentDirectory(): Promise<string | null> {
    if (this.#segmented) return (await this.header()).directory;
    const { key, field } = this.item.keys.live;
    if (await this.driver.entry(key, field)) return null;
    this.#segmented = true;
    return (await this.header()).directory;
  }

  async #isGone(): Promise<boolean> {
    const tokens = this.item.keys.tokens.map(({ key, field }) => this.driver.entry(key, field));
    return !(await Promise.all(tokens)).some(Boolean);
  }
}

import { checkCount, checkOptions } from '../arguments.js';
import type { LockScope } from '../locks/lock.js';
import type { AcquireOptions } from '../locks/locks.js';
import { archiveItem } from './archive/archive-item.js';
import { usageOf } from './archive/usage.js';
import { storeFormat } from './catalogue/item-lifecycle.js';
import { deleteItem } from './delete-item.js';
import { type Draft, startDraft } from './draft.js';
import { MediaEngine } from './engine.js';
import { checkFormat } from './format.js';
import { Follower } from './live/follower.js';
import { trimTo } from './live/retention.js';
import type {
  ArchiveOptions,
  ArchiveResult,
  DeleteOptions,
  ElementSource,
  FindOptions,
  FollowOptions,
  ItemUsage,
  ListOptions,
  MediaEvents,
  MediaStoreOptions,
  OverwriteOptions,
  Payload,
  PayloadOptions,
  Point,
  PutPayloadOptions,
  ReadOptions,
  Selection,
  StreamStatus,
  StreamSummary,
  SummaryOptions,
  TimePoint,
  TypeOption,
  WriteOptions,
  WriteResult,
} from './options.js';
import { findElement, readPlanes } from './read/element-at.js';
import { locateRange } from './read/points.js';
import { readElements, selectElements } from './read/read-elements.js';
import { resolveStream } from './streams.js';
import { checkSummaryOptions, summarize } from './summary/summarize.js';
import type {
  ElementType,
  Format,
  NativeObject,
  StoredElement,
  StoredFormat,
  StoredStream,
  StreamRef,
} from './types.js';
import type { VerifyOptions, VerifyReport } from './verify/report.js';
import { verifyStore } from './verify/verify-store.js';
import { endStreams } from './write/end-streams.js';
import { deleteRange } from './write/remove-range.js';
import { writeElements } from './write/write-elements.js';

type Elements<T extends ElementType> = AsyncGenerator<StoredElement<T>, void, undefined>;

const FOLLOW_OPTIONS = ['from', 'type', 'decodable', 'payload', 'bufferBytes', 'signal'] as const;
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
 *
 * @example
 * ```ts
 * import { MediaStore } from 'beamstore';
 * import { MemoryDriver } from 'beamstore/memory';
 *
 * const media = new MediaStore({ driver: new MemoryDriver() });
 * await media.putFormat({ url: 'news', streams: [{ time_base: [1, 25] }] });
 * await media.write('news', { stream_index: 0, pts: 0, data: Buffer.from('picture') });
 * ```
 * @throws `INVALID_ARGUMENT` for a bad option, and `MISSING_CAPABILITY` for a driver without maps,
 * commits or TTLs. Any call can fail with the driver's own errors, such as `UNAVAILABLE`.
 */
export class MediaStore {
  readonly #engine: MediaEngine;

  constructor(options: MediaStoreOptions) {
    this.#engine = new MediaEngine(options, 'MediaStore');
  }

  /**
   * Makes the item that `format.url` names, and gives its name. An existing item gets the new
   * format and keeps its elements, unless `overwrite` is `false`.
   *
   * @example
   * ```ts
   * const video = { time_base: [1, 25], codecpar: { codec_type: 'video', name: 'h264' } } as const;
   * await media.putFormat({ url: 'news', streams: [video] });
   * ```
   * @throws `INVALID_FORMAT`, `LIMIT_EXCEEDED`, or `ITEM_EXISTS` with `overwrite: false`.
   */
  async putFormat(format: Format | NativeObject, options: OverwriteOptions = {}): Promise<string> {
    const { overwrite = true } = checkOptions(options, ['overwrite'], 'putFormat');
    const checked = checkFormat(format);
    await storeFormat(this.#engine.catalogue, checked, overwrite);
    return checked.name;
  }

  /**
   * Starts an item that appears whole or not at all. With `overwrite`, publishing it replaces an
   * item of that name and all its elements.
   *
   * @example
   * ```ts
   * await using draft = await media.draft(await media.getFormat('news'), { overwrite: true });
   * await draft.write(media.read('news', 'video', { to: { seconds: 60 } }));
   * await draft.publish();
   * ```
   * @throws `INVALID_FORMAT`, or `ITEM_EXISTS` without `overwrite`.
   */
  async draft(format: Format | NativeObject, options: OverwriteOptions = {}): Promise<Draft> {
    const { overwrite = false } = checkOptions(options, ['overwrite'], 'draft');
    return startDraft(this.#engine, checkFormat(format), overwrite);
  }

  /** Whether there is an item of this name. */
  async has(name: string): Promise<boolean> {
    const { item } = await this.#engine.catalogue.lookUp(name);
    return item?.hasFormat ?? false;
  }

  /** An item's format. Fails with `ITEM_NOT_FOUND`, as every call on a missing item does. */
  getFormat(name: string): Promise<StoredFormat> {
    return this.#engine.format(name);
  }

  /** One stream of an item's format. */
  getStream(name: string, stream: StreamRef): Promise<StoredStream> {
    return this.#engine.stream(name, stream);
  }

  /**
   * A page of names, in the order of their UTF-8 bytes.
   *
   * @example
   * ```ts
   * const page = await media.list({ limit: 100 });
   * const next = await media.list({ limit: 100, after: page.at(-1) });
   * ```
   */
  async list(options: ListOptions = {}): Promise<string[]> {
    const {
      after,
      offset = 0,
      limit = 1000,
    } = checkOptions(options, ['after', 'offset', 'limit'], 'list');
    return this.#engine.catalogue.list(after, checkCount(offset, 'offset'), limit);
  }

  /**
   * Deletes an item with all its keys and relations, and says whether there was one.
   *
   * @example
   * ```ts
   * await media.delete('news', { dependents: 'cascade' });
   * ```
   * @throws `ITEM_IN_USE` if others are made from it, or `WRONG_ARCHIVE`.
   */
  async delete(name: string, options: DeleteOptions = {}): Promise<boolean> {
    const { dependents } = checkOptions(options, ['dependents'], 'delete');
    return deleteItem(this.#engine.catalogue, name, dependents);
  }

  /**
   * Adds packets and frames, or replaces those that are there. Each is stored whole or not at all.
   * An iterable is asked for more only as fast as the store takes it.
   *
   * @example
   * ```ts
   * const packet = { stream_index: 0, pts: 0, flags: { KEY: true }, data: Buffer.from('picture') };
   * const { created } = await media.write('news', [packet], { keep: '10m' });
   * ```
   * @throws `INVALID_ELEMENT`, `ITEM_NOT_FOUND`, `STREAM_NOT_FOUND`, `LIMIT_EXCEEDED`, `STORE_FULL`,
   * or `ABORTED`.
   */
  write(name: string, elements: ElementSource, options: WriteOptions = {}): Promise<WriteResult> {
    return writeElements(this.#engine.writers.of(name), elements, this.#engine.ttls, options);
  }

  /** Says that a stream is complete, or all are, so that followers finish. Adding to it reopens it. */
  async end(name: string, stream?: StreamRef): Promise<void> {
    await this.#engine.writers.change(name, async (edit) => {
      const { item } = edit;
      return endStreams(
        edit,
        stream === undefined ? [...item.streams.keys()] : [resolveStream(item, stream)],
      );
    });
  }

  /**
   * A stream's elements, or those of a range. Payloads are read ahead, within `bufferBytes`. Fails
   * with `FELL_BEHIND` if retention overtakes it.
   *
   * @example
   * ```ts
   * const range = { from: { seconds: 30 }, to: { seconds: 45 }, decodable: true };
   * for await (const { pts, data } of media.read('news', 'video', range)) console.log(pts, data);
   * ```
   * @throws `ITEM_NOT_FOUND`, `STREAM_NOT_FOUND`, `ITEM_GONE`, `FELL_BEHIND` or `ABORTED`. For sealed
   * media, `WRONG_ARCHIVE` or `CORRUPT_DATA`.
   */
  read<T extends ElementType = ElementType>(
    name: string,
    stream: StreamRef,
    options: ReadOptions<T> = {},
  ): Elements<T> {
    const engine = this.#engine;
    return readElements(engine.load, options ?? {}, async function* (reading) {
      const { type } = checkOptions(options, READ_OPTIONS, 'read');
      yield* selectElements(await engine.index(name, stream, type), options, reading);
    }) as Elements<T>;
  }

  /**
   * A stream's elements in the order they were written, and then each new one as it comes, until
   * the stream is ended. None is skipped or repeated, and a lost connection is waited out.
   *
   * @example
   * ```ts
   * const start = { from: 'latest', decodable: true } as const;
   * for await (const { pts } of media.follow('studio', 'video', start)) console.log(pts);
   * ```
   * @throws As {@link read} does, and `ROLLED_BACK` if a failover undoes what it has given.
   */
  follow<T extends ElementType = ElementType>(
    name: string,
    stream: StreamRef,
    options: FollowOptions<T> = {},
  ): Elements<T> {
    const engine = this.#engine;
    return readElements(engine.load, options ?? {}, async function* (reading) {
      const { type } = checkOptions(options, FOLLOW_OPTIONS, 'follow');
      yield* new Follower(
        await engine.index(name, stream, type ?? 'Packet'),
        options,
        reading,
      ).batches();
    }) as Elements<T>;
  }

  /**
   * The element at a point, or `undefined`. Of several with one time, the first.
   *
   * @example
   * ```ts
   * const packet = await media.find('news', 'video', { seconds: 30, nearest: true });
   * ```
   * @throws `ITEM_NOT_FOUND`, `STREAM_NOT_FOUND`, or `INVALID_ARGUMENT` for a bad point.
   */
  async find<T extends ElementType = ElementType>(
    name: string,
    stream: StreamRef,
    point: Point,
    options: FindOptions<T> = {},
  ): Promise<StoredElement<T> | undefined> {
    const { type, payload = true } = checkOptions(options, ['type', 'payload'], 'find');
    const index = await this.#engine.index(name, stream, type);
    return findElement(this.#engine.load, index, point, payload) as Promise<
      StoredElement<T> | undefined
    >;
  }

  /**
   * How many elements a stream has, or a range of it.
   *
   * @example
   * ```ts
   * const inFirstMinute = await media.count('news', 'video', { to: { seconds: 60 } });
   * ```
   * @throws `ITEM_NOT_FOUND` or `STREAM_NOT_FOUND`.
   */
  async count(name: string, stream: StreamRef, selection: Selection = {}): Promise<number> {
    const { from, to, type } = checkOptions(selection, SELECTION, 'count');
    const index = await this.#engine.index(name, stream, type);
    return index.count(
      from === undefined && to === undefined ? {} : await locateRange(index, from, to),
    );
  }

  /** Which type of element a stream holds, how many, and whether it has been ended. */
  async status(name: string, stream: StreamRef, options: TypeOption = {}): Promise<StreamStatus> {
    const index = await this.#engine.index(
      name,
      stream,
      checkOptions(options, ['type'], 'status').type,
    );
    // In this order, so that the count of an ended stream is its last.
    const [{ ended }, count] = await Promise.all([index.header(), index.count({})]);
    return { type: index.type, count, ended };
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
    const index = await this.#engine.index(name, stream, type);
    const planes = await readPlanes(this.#engine.load, index, point, plane);
    return index.type === 'Frame' && plane === undefined ? planes : planes[0];
  }

  /** Gives an existing element its payload, all its planes or one plane, and the sizes to match. */
  async putPayload(
    name: string,
    stream: StreamRef,
    point: Point,
    data: Payload,
    options: PutPayloadOptions = {},
  ): Promise<void> {
    checkOptions(options, ['type', 'plane', 'ttl'], 'putPayload');
    await this.#engine.putPayload(name, stream, point, data, options);
  }

  /**
   * Looks through the whole store and its archive for what eviction, a crash or a bad disk can leave
   * behind and, with `repair`, mends it. It is safe while others use the store.
   *
   * @example
   * ```ts
   * const { problems } = await media.verify({ repair: true });
   * for (const { message } of problems) console.log(message);
   * ```
   * @throws `WRONG_ARCHIVE`, or `MISSING_CAPABILITY` for a driver that cannot list its keys.
   */
  async verify(options: VerifyOptions = {}): Promise<VerifyReport> {
    return verifyStore(this.#engine, checkOptions(options, ['repair', 'quick'], 'verify'));
  }

  /**
   * Deletes a range of a stream, earliest first and in slices. Says how many elements went.
   *
   * @example
   * ```ts
   * await media.deleteRange('news', 'audio', { from: { seconds: 30 }, to: { seconds: 45 } });
   * ```
   * @throws `ITEM_NOT_FOUND`, `STREAM_NOT_FOUND` or `ITEM_GONE`.
   */
  async deleteRange(name: string, stream: StreamRef, selection: Selection): Promise<number> {
    const { from, to, type } = checkOptions(selection, SELECTION, 'deleteRange');
    const index = await this.#engine.index(name, stream, type);
    const target = this.#engine.writers.of(name);
    const { removed, wereSealed } = await deleteRange(
      target,
      index,
      await locateRange(index, from, to),
    );
    if (wereSealed) await this.#engine.archiver.collectGarbage({ index, target });
    return removed;
  }

  /**
   * Removes the start of a stream as `keep` does, up to the keyframe that `from` needs. Says how
   * many elements went. It rewrites no segment: an object is deleted when all of it has gone.
   *
   * @example
   * ```ts
   * await media.trim('news', 'video', { seconds: 3600 });
   * ```
   * @throws `ITEM_NOT_FOUND`, `STREAM_NOT_FOUND`.
   */
  async trim(name: string, stream: StreamRef, from: TimePoint, options: TypeOption = {}) {
    const { type } = checkOptions(options, ['type'], 'trim');
    const index = await this.#engine.index(name, stream, type);
    return trimTo(this.#engine.writers.of(name), index, await locateRange(index, from, undefined));
  }

  /**
   * As `Locks.withLock`, for writers that take turns at an item. It keeps out only those who ask
   * for it too. The item need not exist.
   *
   * @example
   * ```ts
   * await media.withLock('news', () => media.end('news'), { timeout: '5s' });
   * ```
   * @throws `LOCK_HELD`, `LOCK_LOST`, `ABORTED`.
   */
  async withLock<T>(
    name: string,
    work: (scope: LockScope) => T | PromiseLike<T>,
    options: AcquireOptions = {},
  ): Promise<T> {
    return this.#engine.withLock(name, work, options);
  }

  /**
   * Sums of a stream's elements in steps of time, and its gaps: what a timeline or a playlist needs.
   *
   * @example
   * ```ts
   * const { buckets, gaps } = await media.summarize('news', 'video', { step: '1m' });
   * for (const { at, bytes } of buckets) console.log(at, (bytes * 8) / 60, 'bit/s');
   * ```
   * @throws `ITEM_NOT_FOUND`, `STREAM_NOT_FOUND`, or `INVALID_FORMAT` if the stream has no time base.
   */
  async summarize(
    name: string,
    stream: StreamRef,
    options: SummaryOptions,
  ): Promise<StreamSummary> {
    const checked = checkSummaryOptions(options);
    return summarize(await this.#engine.index(name, stream, checked.type), checked);
  }

  /**
   * Moves all that an item has in the driver to the archive. Settled media moves by itself, so this
   * is for the rest, and for items that were written without an archive. A payload with a TTL stays.
   *
   * @example
   * ```ts
   * const { bytes, segments } = await media.archive('news');
   * ```
   * @throws `ITEM_NOT_FOUND`, `WRONG_ARCHIVE`, or the archive's own failure. Nothing is lost.
   */
  async archive(name: string, options: ArchiveOptions = {}): Promise<ArchiveResult> {
    const { signal } = checkOptions(options, ['signal'], 'archive');
    return archiveItem(this.#engine, name, signal);
  }

  /** Where the store remembers its archive to be; `undefined` if it has had none. */
  archiveLocation(): Promise<string | undefined> {
    return this.#engine.catalogue.archive.location();
  }

  /** How much of an item is in the driver, and how much in the archive. */
  async usage(name: string): Promise<ItemUsage> {
    const { catalogue } = this.#engine;
    return usageOf(catalogue, await catalogue.open(name));
  }

  /**
   * Listens to what the archive does, until the returned function is called.
   *
   * @example
   * ```ts
   * media.on('backlog', ({ bytes, error }) => console.log(error ? `${bytes} bytes wait` : 'drained'));
   * ```
   */
  on<Name extends keyof MediaEvents>(
    name: Name,
    listener: (event: MediaEvents[Name]) => unknown,
  ): () => void {
    return this.#engine.archiver.backlog.on(name, listener);
  }
}

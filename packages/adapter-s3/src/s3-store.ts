import { BaseStore, type Capabilities, invalid, mapConcurrently } from '@beamstore/core/adapter';
import { BATCH_SIZE, S3Bucket } from './bucket.js';
import { countExisting } from './count-existing.js';
import { isKeyed, keyOf, MAX_HEADER_BYTES, namePrefixOf, objectOf } from './object-names.js';
import { type S3StoreOptions, toLocation, toSettings } from './options.js';

const REQUESTS_AT_ONCE = 16;

const nameOf = (key: string) => objectOf(key).name;

/**
 * A store that keeps each value in an object, on Amazon S3 or a server that speaks its protocol.
 * It needs the package `@aws-sdk/client-s3`, and a bucket that exists.
 *
 * @example
 * ```ts
 * import { S3Store } from 'beamstore/s3';
 *
 * const store = new S3Store('s3://my-bucket/media');
 * await store.set('greeting', Buffer.from('hello'));
 * console.log(String(await store.getRange('greeting', 1, 4))); // ell
 * await store.close();
 * ```
 *
 * @throws `INVALID_ARGUMENT` for a bad URL or option, and `MISSING_DEPENDENCY` without the SDK.
 * Calls fail with `UNAVAILABLE`, `AUTH_FAILED`, `TIMEOUT`, `OUTCOME_UNKNOWN` or `STORE_FULL`.
 */
export class S3Store extends BaseStore {
  readonly capabilities: Capabilities = Object.freeze({ keys: true, shared: true });
  /** The URL of the same objects, without credentials. The constructor takes this too. */
  readonly location: string;
  readonly #bucket: S3Bucket;

  constructor(url: string, options?: S3StoreOptions);
  constructor(options: S3StoreOptions & { bucket: string });
  constructor(target: string | S3StoreOptions, options: S3StoreOptions = {}) {
    const settings = toSettings(target, options);
    super(settings);
    this.location = toLocation(settings);
    this.#bucket = new S3Bucket(settings);
  }

  /** Takes two requests for each 1000 keys: what has just been listed is known to exist. */
  override async clear(prefix: string): Promise<number> {
    if (typeof prefix !== 'string') throw invalid('A prefix', 'a string', prefix);
    let removed = 0;
    const names: string[] = [];
    const remove = () => this.run(() => this.#bucket.delete(names.splice(0)));
    for await (const key of this.keys(prefix)) {
      removed++;
      if (names.push(nameOf(key)) === BATCH_SIZE) await remove();
    }
    await remove();
    return removed;
  }

  protected doGet(key: string): Promise<Buffer | undefined> {
    return this.doGetRange(key, 0, Infinity);
  }

  protected override doGetRange(
    key: string,
    start: number,
    end: number,
  ): Promise<Buffer | undefined> {
    const { name, header } = objectOf(key);
    return this.#bucket.read(name, header.length + start, header.length + end);
  }

  protected override doGetMany(keys: string[]): Promise<(Buffer | undefined)[]> {
    return mapConcurrently(keys, REQUESTS_AT_ONCE, (key) => this.doGet(key));
  }

  protected doSet(key: string, value: Buffer): Promise<void> {
    const { name, header } = objectOf(key);
    return this.#bucket.write(name, header.length > 0 ? Buffer.concat([header, value]) : value);
  }

  protected override async doSetMany(entries: { key: string; value: Buffer }[]): Promise<void> {
    await mapConcurrently(entries, REQUESTS_AT_ONCE, ({ key, value }) => this.doSet(key, value));
  }

  protected async doDelete(key: string): Promise<boolean> {
    return (await this.doDeleteMany([key])) > 0;
  }

  protected override async doDeleteMany(keys: string[]): Promise<number> {
    const names = keys.map(nameOf);
    const count = await countExisting(this.#bucket, names, REQUESTS_AT_ONCE);
    // Also those that seem missing: on some servers a listing lags behind the writes.
    while (names.length > 0) await this.#bucket.delete(names.splice(0, BATCH_SIZE));
    return count;
  }

  protected async *doKeys(prefix: string): AsyncGenerator<string> {
    let next: string | undefined;
    do {
      const page = await this.#bucket.list(namePrefixOf(prefix), { next });
      const keys = await mapConcurrently(page.names, REQUESTS_AT_ONCE, async (name) =>
        keyOf(name, isKeyed(name) ? await this.#bucket.read(name, 0, MAX_HEADER_BYTES) : undefined),
      );
      for (const key of keys) if (key?.startsWith(prefix)) yield key;
      next = page.next;
    } while (next);
  }

  protected override doClose(): void {
    this.#bucket.close();
  }
}

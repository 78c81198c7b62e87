import { checkOptions, checkPositive } from '../arguments.js';
import { KeyedSerial } from '../async/keyed-serial.js';
import { type Capability, requireCapabilities } from '../contract/capabilities.js';
import type { IDriver } from '../contract/driver.js';
import { checkName, Namespace } from '../coordination/namespace.js';
import { type Duration, toTtl } from '../duration.js';
import { CollectionStorage } from './collection.js';
import { StoredCounter } from './counter.js';
import type { Member } from './encoding.js';
import { StoredHash } from './hash.js';
import { StoredList } from './list.js';
import { StoredSet } from './set.js';
import { StoredSortedSet } from './sorted-set.js';
import { Topic } from './topic.js';

/** Options for one collection. */
export interface CollectionOptions {
  /** How long it lives after its last change. By default, as for its `Collections`, or for ever. */
  ttl?: Duration | undefined;
}

/** Options for `Collections`. */
export interface CollectionsOptions extends CollectionOptions {
  /** An adapter with `ttl` and `commits`. It stays yours to close. */
  driver: IDriver;
  /** Starts every key. The default is `beamstore`. */
  prefix?: string | undefined;
}

/** Options for a sorted set. */
export interface SortedSetOptions extends CollectionOptions {
  /** Keeps only this many members: those with the highest scores. */
  maxSize?: number | undefined;
}

/** Options for a topic. */
export interface TopicOptions {
  /** Deflates each message that is the shorter for it. Listeners need no setting. */
  compress?: boolean | undefined;
}

/**
 * Typed data structures and topics in a store. These methods only name one, and cost nothing.
 * Each kind has names of its own.
 *
 * @example
 * ```ts
 * const driver = new MemoryDriver();
 * const collections = new Collections({ driver, ttl: '7d' });
 * await collections.counter('views').increment();
 * ```
 * @throws `MISSING_CAPABILITY` if the driver lacks what it needs.
 */
export class Collections {
  readonly #driver: IDriver;
  readonly #namespace: Namespace;
  readonly #ttl: number;
  readonly #turns = new KeyedSerial();

  constructor(options: CollectionsOptions) {
    checkOptions(options, ['driver', 'prefix', 'ttl'], 'Collections');
    requireCapabilities(options.driver, ['ttl', 'commits'], 'Collections');
    this.#driver = options.driver;
    this.#namespace = new Namespace(options.prefix);
    this.#ttl = toTtl(options.ttl);
  }

  /**
   * An object of type `T`, field by field.
   *
   * @example
   * ```ts
   * const profile = collections.hash<{ name: string }>('user:7');
   * await profile.set({ name: 'Ada' });
   * ```
   */
  hash<T extends object = Record<string, unknown>>(
    name: string,
    options: CollectionOptions = {},
  ): StoredHash<T> {
    return new StoredHash(this.#storage('hash', 'maps', name, options));
  }

  /**
   * A set of strings or numbers.
   *
   * @example
   * ```ts
   * await collections.set('tags').add('news', 'sport');
   * ```
   */
  set<T extends Member = string>(name: string, options: CollectionOptions = {}): StoredSet<T> {
    return new StoredSet(this.#storage('set', 'maps', name, options));
  }

  /**
   * A list of plain data.
   *
   * @example
   * ```ts
   * const recent = collections.list<string>('recent');
   * await recent.push('news');
   * const oldest = await recent.shift();
   * ```
   */
  list<T = unknown>(name: string, options: CollectionOptions = {}): StoredList<T> {
    return new StoredList(this.#storage('list', 'maps', name, options));
  }

  /**
   * Strings or numbers, ordered by score.
   *
   * @example
   * ```ts
   * const chart = collections.sortedSet('most-watched', { maxSize: 100 });
   * await chart.increment('news');
   * const top = await chart.range({ reverse: true, limit: 10 });
   * ```
   */
  sortedSet<T extends Member = string>(
    name: string,
    options: SortedSetOptions = {},
  ): StoredSortedSet<T> {
    const { ttl, maxSize } = checkOptions(options, ['ttl', 'maxSize'], 'sortedSet');
    const cap = maxSize === undefined ? Infinity : checkPositive(maxSize, 'maxSize');
    return new StoredSortedSet(this.#storage('sorted', 'maps', name, { ttl }), cap);
  }

  /**
   * A whole number.
   *
   * @example
   * ```ts
   * const views = await collections.counter('views', { ttl: '1d' }).increment();
   * ```
   */
  counter(name: string, options: CollectionOptions = {}): StoredCounter {
    return new StoredCounter(this.#storage('counter', 'counters', name, options));
  }

  /**
   * A channel for messages of type `T`.
   *
   * @example
   * ```ts
   * const alerts = collections.topic<string>('alerts');
   * await alerts.listen(console.log);
   * await alerts.publish('Disk full');
   * ```
   */
  topic<T = unknown>(name: string, options: TopicOptions = {}): Topic<T> {
    const { compress } = checkOptions(options, ['compress'], 'topic');
    return new Topic(this.#driver, this.#keyOf('topic', 'channels', name), Boolean(compress));
  }

  #storage(
    kind: string,
    needs: Capability,
    name: string,
    options: CollectionOptions,
  ): CollectionStorage {
    const { ttl = this.#ttl } = checkOptions(options, ['ttl'], kind);
    return new CollectionStorage(
      this.#driver,
      this.#keyOf(kind, needs, name),
      toTtl(ttl),
      this.#turns,
    );
  }

  #keyOf(kind: string, needs: Capability, name: string): string {
    requireCapabilities(this.#driver, [needs], 'This collection');
    return this.#namespace.partition(kind, checkName(name, `A collection's name`));
  }
}

// One map holds it all, so that it expires as one: an entry for each member that gives its score,
// another that orders it, and a revision that every change replaces.

import { randomBytes } from 'node:crypto';
import { checkOptions, isObject } from '../arguments.js';
import type { Guard, Write } from '../contract/commit.js';
import { pack } from '../encoding/versioned.js';
import { invalid } from '../errors.js';
import { Collection, type CollectionStorage, checkBatch, PAGE, type Page } from './collection.js';
import {
  decodeMember,
  decodeNumber,
  decodeValue,
  encodeMember,
  encodeNumber,
  MARK,
  type Member,
} from './encoding.js';

/** A member of a sorted set, with its score. */
export interface Scored<T extends Member> {
  member: T;
  score: number;
}

/** Which members of a sorted set to read. */
export interface ScoreRange extends Page {
  /** The lowest score to give. */
  min?: number | undefined;
  /** The highest score to give. */
  max?: number | undefined;
}

/** Gives a member's new score from its old one. `undefined` is no member. */
type Rescore = (score: number | undefined) => number | undefined;

const REVISION = Buffer.from('r');
const SCORES = Buffer.from('m');
const ORDER = Buffer.from('s');
const PAST_MEMBERS = Buffer.of(0xff);
const MEMBER_AT = ORDER.length + 8;
const MAX_TRIM = 10_000;

const scoreField = (member: Buffer) => Buffer.concat([SCORES, member]);
const orderField = (score: number, member: Buffer = Buffer.alloc(0)) =>
  Buffer.concat([ORDER, encodeNumber(score, 'A score'), member]);
const sizeOf = (entries: number) => Math.floor(entries / 2);

function checkScore(score: unknown): number {
  if (!Number.isFinite(score)) throw invalid('A score', 'a finite number', score);
  return (score as number) + 0;
}

/** Members in the order of their scores. Those with the same score are in the order of a set. */
export class StoredSortedSet<T extends Member> extends Collection {
  readonly #maxSize: number;

  /** @internal */
  constructor(storage: CollectionStorage, maxSize: number) {
    super(storage);
    this.#maxSize = maxSize;
  }

  /** Adds members or gives them new scores, together. Says how many were not members before. */
  async add(...entries: Scored<T>[]): Promise<number> {
    const edits = checkBatch(entries).map((entry): [T, Rescore] => {
      if (!isObject(entry)) throw invalid('An entry', 'a { member, score }', entry);
      const score = checkScore(entry.score);
      return [entry.member, () => score];
    });
    return (await this.#edit(edits)).filter((old) => old === undefined).length;
  }

  /** Adds to a member's score, which starts at 0, and gives the new one. */
  async increment(member: T, amount = 1): Promise<number> {
    checkScore(amount);
    const [old = 0] = await this.#edit([[member, (score = 0) => checkScore(score + amount)]]);
    return old + amount;
  }

  /** Removes members, and says how many there were. */
  async delete(...members: T[]): Promise<number> {
    const edits = checkBatch(members).map((member): [T, Rescore] => [member, () => undefined]);
    return (await this.#edit(edits)).filter((old) => old !== undefined).length;
  }

  /** A member's score, or `undefined`. */
  async score(member: T): Promise<number | undefined> {
    const field = scoreField(encodeMember(member));
    const record = await this.storage.inOrder((driver, key) => driver.entry(key, field));
    return record && decodeValue<number>(record);
  }

  /** How many members come before this one, or with `reverse` after it. `undefined` for none. */
  async rank(member: T, options: Pick<Page, 'reverse'> = {}): Promise<number | undefined> {
    const { reverse } = checkOptions(options, ['reverse'], 'rank');
    const encoded = encodeMember(member);
    return this.storage.inTurn(async (driver, key) => {
      const record = await driver.entry(key, scoreField(encoded));
      if (!record) return undefined;
      const field = orderField(decodeValue<number>(record), encoded);
      return driver.count(key, reverse ? { gt: field } : { gt: ORDER, lt: field });
    });
  }

  /** Members with their scores, lowest first, as of one instant. */
  async range(options: ScoreRange = {}): Promise<Scored<T>[]> {
    checkOptions(options, [...PAGE, 'min', 'max'], 'range');
    const { min = -Infinity, max = Infinity, ...page } = options;
    const range = { gte: orderField(min), lt: orderField(max, PAST_MEMBERS), ...page };
    const entries = await this.storage.inOrder((driver, key) => driver.range(key, range));
    return entries.map(({ field }) => ({
      member: decodeMember<T>(field.subarray(MEMBER_AT)),
      score: decodeNumber(field.subarray(ORDER.length)),
    }));
  }

  /** The number of members. */
  async size(): Promise<number> {
    return sizeOf(await this.storage.inOrder((driver, key) => driver.count(key)));
  }

  /** Gives the old score of each distinct member. */
  #edit(edits: [T, Rescore][]): Promise<(number | undefined)[]> {
    const { driver, key } = this.storage;
    const targets = [...new Map(edits)].map(([member, rescore]) => ({
      member: encodeMember(member),
      rescore,
    }));
    return this.storage.change(async () => {
      const [revision, entries, ...found] = await Promise.all([
        driver.entry(key, REVISION),
        driver.count(key),
        ...targets.map(({ member }) => driver.entry(key, scoreField(member))),
      ]);
      // The reads are no snapshot. The guards vouch for what was there when the revision was.
      const records = found.map((record) => revision && record);
      const olds = records.map((record) => record && decodeValue<number>(record));
      const gone: Buffer[] = [];
      const added: Buffer[] = [];
      targets.forEach(({ member, rescore }, index) => {
        const [old, score] = [olds[index], rescore(olds[index])];
        if (old !== undefined) gone.push(orderField(old, member));
        if (score !== undefined) added.push(orderField(score, member));
      });

      const staying = revision ? sizeOf(entries) - gone.length : 0;
      const excess = Math.min(staying + added.length - this.#maxSize, MAX_TRIM);
      const rivals = excess > 0 && staying > 0 ? await this.#lowest(excess, gone) : [];
      const trimmed = excess > 0 ? [...rivals, ...added].sort(Buffer.compare).slice(0, excess) : [];
      const writes: Write[] = [
        ...gone.flatMap(this.#removal),
        ...added.flatMap(this.#addition),
        ...trimmed.flatMap(this.#removal),
        staying > 0 || added.length > 0
          ? { type: 'put', key, field: REVISION, value: pack([randomBytes(8)]) }
          : { type: 'delete', key },
      ];
      // Only a change that goes by the size has to conflict with changes to other members.
      const guards: Guard[] =
        this.#maxSize === Infinity && added.length > 0
          ? targets.map(({ member }, index) => {
              return { key, field: scoreField(member), is: records[index] ?? 'absent' };
            })
          : [{ key, field: REVISION, is: revision ?? 'absent' }];
      return { guards, writes: gone.length + added.length > 0 ? writes : [], done: () => olds };
    });
  }

  /** At least the `count` lowest fields of the order, leaving out those that are about to go. */
  async #lowest(count: number, gone: Buffer[]): Promise<Buffer[]> {
    const { driver, key } = this.storage;
    const leaving = new Set(gone.map((field) => field.toString('latin1')));
    const entries = await driver.range(key, { gt: ORDER, limit: count + gone.length });
    return entries.map(({ field }) => field).filter((f) => !leaving.has(f.toString('latin1')));
  }

  readonly #addition = (field: Buffer): Write[] => {
    const { key } = this.storage;
    const value = pack([decodeNumber(field.subarray(ORDER.length))]);
    return [
      { type: 'put', key, field, value: MARK },
      { type: 'put', key, field: scoreField(field.subarray(MEMBER_AT)), value },
    ];
  };

  readonly #removal = (field: Buffer): Write[] => [
    { type: 'remove', key: this.storage.key, field },
    { type: 'remove', key: this.storage.key, field: scoreField(field.subarray(MEMBER_AT)) },
  ];
}

// LMDB finds a position only by walking to it. So a large map is cut into blocks whose entries are
// counted, and those into larger blocks, and a walk takes the longest steps that it can.

import { BeamstoreError } from '@beamstore/core';
import { AFTER_NUMBER, EMPTY, encodeNumber, numberedKey, readNumber, TAG } from './layout.js';
import { ofMap, type Records } from './records.js';

/** By level. A block that reaches twice this size gives its second half to a new one. */
const SIZES = [1024, 65_536] as const;
const LEVELS = [0, 1] as const;
const TOP = 1;

type Level = (typeof LEVELS)[number];

/** The entries from the field `start` up to the next block's. Each also starts a smaller block. */
interface Block {
  start: Buffer;
  count: number;
}

/** The start of a block, and how many entries come before it. */
interface Landmark {
  start: Buffer;
  before: number;
}

/** The positions of one map's entries, during one transaction. */
export class Ranks {
  readonly #records: Records;
  readonly #id: number;
  #hasBlocks: boolean;
  /** By level, the block that was changed last, as the next change is likely to be there too. */
  #recent: ((Block & { end: Buffer | undefined }) | undefined)[] = [];

  constructor(records: Records, id: number) {
    this.#records = records;
    this.#id = id;
    this.#hasBlocks = records.get(this.#key(TOP, EMPTY)) !== undefined;
  }

  /** How many entries come before a field. */
  rankOf(field: Buffer): number {
    const { start, before } = this.#lastLandmark((next) => next.start.compare(field) <= 0);
    return before + this.#records.count({ start: this.#entry(start), end: this.#entry(field) });
  }

  /** The field of the entry at a position that the map has. */
  fieldAt(position: number): Buffer {
    const { start, before } = this.#lastLandmark((next) => next.before <= position);
    return this.#fieldAfter(start, position - before);
  }

  /** Counts an entry that has been added, which makes `total`. */
  added(field: Buffer, total: number): void {
    if (this.#hasBlocks) for (const level of LEVELS) this.#change(level, field, 1);
    else if (total === SIZES[0]) {
      for (const level of LEVELS) this.#save(level, { start: EMPTY, count: total });
      this.#hasBlocks = true;
    }
  }

  removed(field: Buffer): void {
    if (this.#hasBlocks) for (const level of LEVELS) this.#change(level, field, -1);
  }

  #change(level: Level, field: Buffer, by: number): void {
    const block = this.#blockOf(level, field);
    block.count += by;
    this.#save(level, block);
    if (block.count === 2 * SIZES[level]) this.#split(level, block);
    else if (block.count === 0) this.#drop(level, block);
  }

  #split(level: Level, block: Block): void {
    let half: Landmark = { start: block.start, before: 0 };
    if (level === 0) half = { start: this.#fieldAfter(block.start, SIZES[0]), before: SIZES[0] };
    else half = this.#walk(0, half, (next) => next.before <= SIZES[level]);
    this.#save(level, { start: block.start, count: half.before });
    this.#save(level, { start: half.start, count: block.count - half.before });
    this.#recent = [];
  }

  /** Leaves an empty block's fields to the one before it. */
  #drop(level: Level, { start }: Block): void {
    if (start.length === 0 || (level < TOP && this.#records.get(this.#key(TOP, start)))) return;
    for (const each of LEVELS) this.#records.remove(this.#key(each, start));
    this.#recent = [];
  }

  #lastLandmark(isReached: (next: Landmark) => boolean): Landmark {
    return LEVELS.reduceRight<Landmark>((from, level) => this.#walk(level, from, isReached), {
      start: EMPTY,
      before: 0,
    });
  }

  #walk(level: Level, from: Landmark, isReached: (next: Landmark) => boolean): Landmark {
    let reached = from;
    let { before } = from;
    for (const { start, count } of this.#blocksFrom(level, from.start)) {
      if (!isReached({ start, before })) break;
      reached = { start, before };
      before += count;
    }
    return reached;
  }

  #blockOf(level: Level, field: Buffer): Block {
    const recent = this.#recent[level];
    const isInside = recent && recent.start.compare(field) <= 0;
    if (isInside && (!recent.end || field.compare(recent.end) < 0)) return recent;
    const range = { start: this.#key(level, EMPTY), end: this.#key(level, justAfter(field)) };
    const [found] = this.#records.read(range, { reverse: true, limit: 1 });
    const [block, next] = this.#blocksFrom(level, startIn(found?.key ?? range.start));
    this.#recent[level] = { ...(block as Block), end: next?.start };
    return this.#recent[level];
  }

  *#blocksFrom(level: Level, start: Buffer): Generator<Block> {
    const range = { start: this.#key(level, start), end: this.#key(level + 1, EMPTY) };
    for (const { key, value } of this.#records.scan(range))
      yield { start: startIn(key), count: readNumber(value) };
  }

  #fieldAfter(start: Buffer, offset: number): Buffer {
    const range = { start: this.#entry(start), end: ofMap(TAG.entry, this.#id).end };
    const [found] = this.#records.read(range, { offset, limit: 1 });
    if (!found) throw new BeamstoreError('CORRUPT_DATA', 'A map has fewer entries than it counts.');
    return found.key.subarray(AFTER_NUMBER);
  }

  #save(level: Level, { start, count }: Block): void {
    this.#records.put(this.#key(level, start), encodeNumber(count));
  }

  #entry(field: Buffer): Buffer {
    return numberedKey(TAG.entry, this.#id, field);
  }

  #key(level: number, start: Buffer): Buffer {
    return numberedKey(TAG.block, this.#id, Buffer.concat([Buffer.of(level), start]));
  }
}

const startIn = (key: Buffer) => key.subarray(AFTER_NUMBER + 1);

/** The lowest field above this one. */
export const justAfter = (field: Buffer) => Buffer.concat([field, Buffer.of(0)]);

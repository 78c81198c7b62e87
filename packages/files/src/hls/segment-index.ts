// Time is divided into cells, and the first keyframe of each cell starts a segment. So the cuts
// depend on the packets alone, and not on where a rolling window happens to begin.

import type { StoredPacket, Timestamp } from '@beamstore/core';
import { latest, type Nanoseconds, toNanoseconds } from '../export/clock.js';
import type { Track } from '../export/track.js';
import type { HiddenStart } from './hidden-start.js';
import { HORIZON, ORIGIN } from './tracks.js';

export const CELL_MS = 2000;
export const CELL = toNanoseconds(CELL_MS / 1000);

/** Sound that starts this soon after the pictures has not been trimmed; it only starts later. */
const LATE_START = toNanoseconds(0.25);

/** Sound that is further behind the pictures than this is not waited for. */
export const MAX_LAG = toNanoseconds(10);

/** From one cut to the next. */
export interface Segment {
  pts: bigint;
  start: Nanoseconds;
  end: Nanoseconds;
  /** Where the next one starts; `undefined` for the last of an item that has ended. */
  nextPts: bigint | undefined;
}

/** A segment whose `end` is not known until the next one has started. */
interface Cut extends Segment {
  cell: number;
  /** The pts of its cell's first packet. */
  anchor: Timestamp;
  /** Counts the lead's packets up to the anchor, so that one count can confirm many cuts. */
  position: number;
}

/** The segments that are whole. */
export interface Listing {
  /** The number of the first. */
  sequence: number;
  segments: Segment[];
  /** The longest that has ever been listed. */
  longest: Nanoseconds;
  ended: boolean;
  hidden: HiddenStart | undefined;
}

const cellOf = (time: Nanoseconds) => Number((time - ORIGIN) / CELL);
const CELL_OF_ZERO = cellOf(0n);

const isKey = (track: Track, packet: StoredPacket) => !track.hasKeyframes || packet.flags?.KEY;

async function tailOf(track: Track) {
  const { media, name } = track.item;
  // In this order, so that the last packet of an ended track is really its last.
  const { ended } = await media.status(name, track.stream.index, { type: 'Packet' });
  const last = await track.find('latest');
  return { ended, start: last && track.startOf(last), end: last && track.endOf(last) };
}

/** One item's segments. It reads the lead's summary once, and after that only what is new. */
export class SegmentIndex {
  #cuts: Cut[] = [];
  #sequence = 0;
  /** A player may have had all numbers below this one, for segments that are no longer listed. */
  #unusedSequence = 0;
  /** How many of the cuts `#longest` accounts for. */
  #measured = 0;
  #longest = CELL;
  /** When each track started at the last look. */
  #starts: (Nanoseconds | undefined)[] = [];
  /** A segment that starts by this time has lost packets to a window, or is about to. */
  #eroded = ORIGIN - 1n;
  #wasLive = false;
  #hidden: HiddenStart | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  /** Catches up with the store. Callers take turns, and one that gives up leaves its progress. */
  list(lead: Track, sound: readonly Track[], hidden: HiddenStart | undefined): Promise<Listing> {
    const listing = this.#turn.then(() => {
      this.#hidden = hidden;
      return this.#list(lead, sound);
    });
    this.#turn = listing.catch(() => {});
    return listing;
  }

  async #list(lead: Track, sound: readonly Track[]): Promise<Listing> {
    const tails = await Promise.all([lead, ...sound].map(tailOf));
    const ended = tails.every((tail) => tail.ended);
    await this.#catchUp(lead, sound);
    // It may have moved again meanwhile.
    if (!ended) await this.#followWindow([lead, ...sound]);
    if (!ended || this.#wasLive) {
      this.#drop((cut) => cut.start <= this.#eroded && cut !== this.#cuts.at(-1));
    }
    this.#wasLive = !ended;

    const itemEnd = latest(tails.flatMap(({ end }) => end ?? []));
    const hasSound = (until: Nanoseconds) =>
      itemEnd - until > MAX_LAG ||
      tails.slice(1).every((tail) => tail.ended || (tail.start ?? ORIGIN) >= until);
    const whole = this.#cuts.findLastIndex(
      ({ end, nextPts }) => nextPts !== undefined && hasSound(end),
    );
    const segments: Segment[] = this.#cuts.slice(0, whole + 1);
    const last = this.#cuts.at(-1);
    if (ended && last) segments.push({ ...last, end: itemEnd });
    for (const { start, end } of segments.slice(this.#measured))
      if (end - start > this.#longest) this.#longest = end - start;
    this.#measured = Math.max(whole, 0);
    return {
      sequence: this.#sequence,
      segments,
      longest: this.#longest,
      ended,
      hidden: this.#hidden,
    };
  }

  async #catchUp(lead: Track, sound: readonly Track[]): Promise<void> {
    await this.#followWindow([lead, ...sound]);
    while (!(await this.#isIntact(lead))) {
      if (!(await this.#followWindow([lead, ...sound]))) this.#reset();
    }
    await this.#extend(lead);
  }

  #reset(): void {
    // Otherwise a player of a live item would pass over what now has the numbers that it has had.
    if (this.#wasLive) this.#unusedSequence = this.#sequence + this.#cuts.length;
    [this.#cuts, this.#measured] = [[], 0];
    this.#eroded = ORIGIN - 1n;
  }

  /** Drops the first cuts, for as long as they are gone. The others keep their numbers. */
  #drop(isGone: (cut: Cut) => boolean): void {
    const kept = this.#cuts.findIndex((cut) => !isGone(cut));
    const { length } = this.#cuts.splice(0, kept < 0 ? Infinity : kept);
    this.#sequence += length;
    this.#measured = Math.max(this.#measured - length, 0);
  }

  /** Forgets what has been trimmed. Says whether the start of any track has moved. */
  async #followWindow(tracks: readonly Track[]): Promise<boolean> {
    const before = this.#starts;
    this.#starts = await Promise.all(
      tracks.map(async (track) => {
        const first = await track.find('first');
        return first && track.startOf(first);
      }),
    );
    for (const [nth, start] of this.#starts.entries()) {
      const old = before[nth];
      if (start === undefined || start === old) continue;
      if (old !== undefined && start < old) this.#reset();
      else this.#eroded = latest([this.#eroded, old === undefined ? start - LATE_START : start]);
    }
    const [leadStart = HORIZON] = this.#starts;
    this.#drop((cut) => cut.start < leadStart);
    return this.#starts.some((start, nth) => start !== before[nth]);
  }

  /**
   * Whether nothing was added or removed among the cuts. The last one is not counted up to, since
   * the leading pictures of an open GOP arrive after it and are shown before it.
   */
  async #isIntact(lead: Track): Promise<boolean> {
    const newest = this.#cuts.at(-1);
    if (!newest) return true;
    // A window may start within the first one's cell.
    const [leadStart = HORIZON] = this.#starts;
    const first = this.#cuts.find(({ anchor }) => lead.clock.timeOf(anchor) >= leadStart) ?? newest;
    const settled = first === newest ? first : (this.#cuts.at(-2) as Cut);
    const [count, keyframe] = await Promise.all([
      lead.count({ from: BigInt(first.anchor), to: BigInt(settled.anchor) - 1n }),
      lead.find({ pts: newest.pts }),
    ]);
    return count === settled.position - first.position && !!keyframe && !!isKey(lead, keyframe);
  }

  async #extend(lead: Track): Promise<void> {
    const hidden = this.#hidden;
    const resumed = this.#cuts.at(-2) ?? this.#cuts.at(-1);
    const steps = await lead.steps(resumed ? BigInt(resumed.anchor) : hidden?.pts, CELL_MS);
    if (this.#cuts.length > 1) this.#cuts.pop();
    // A listing that is in use keeps the segment as it was.
    let previous: Cut | undefined = resumed && { ...resumed, nextPts: undefined };
    if (previous) this.#cuts.splice(-1, 1, previous);
    // Hidden packets belong to the segment of the first that is played.
    const lowestCell = hidden ? cellOf(hidden.until) : -Infinity;
    const { hasKeyframes, clock } = lead;
    let counted = resumed?.position ?? 0;
    for (const { at, count, first, firstKeyframe } of steps) {
      const position = counted;
      counted += count;
      const ticks = hasKeyframes ? firstKeyframe : first;
      const cell = Math.max((at * 1000) / CELL_MS + CELL_OF_ZERO, lowestCell);
      if (ticks === undefined || (previous && cell <= previous.cell)) continue;
      const pts = BigInt(ticks);
      const start = hidden?.times.get(pts) ?? clock.timeOf(pts);
      if (start < ORIGIN || start > HORIZON)
        throw lead.unfit('HLS needs times from -1 h to 2^32 s');
      // While every cell has a keyframe, all processes thus give a segment the same number.
      if (!previous) this.#sequence = Math.max(cell, this.#unusedSequence);
      else [previous.end, previous.nextPts] = [start, pts];
      previous = { pts, start, end: start, nextPts: undefined, cell, anchor: first, position };
      this.#cuts.push(previous);
    }
  }
}

/** The listed segment that starts at `pts`. */
export function findSegment({ segments }: Listing, pts: Timestamp): Segment | undefined {
  let [low, high] = [0, segments.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((segments[middle] as Segment).pts < pts) low = middle + 1;
    else high = middle;
  }
  return String(segments[low]?.pts) === String(pts) ? segments[low] : undefined;
}

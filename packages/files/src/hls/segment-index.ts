// Time is divided into cells, and the first keyframe of each cell starts a segment. So the cuts
// depend on the packets alone, and not on where a rolling window happens to begin.

import { BeamstoreError, type StoredPacket } from '@beamstore/core';
import { latest, type Nanoseconds, toNanoseconds } from '../export/clock.js';
import type { Track } from '../export/track.js';
import type { HiddenStart } from './hidden-start.js';
import { HORIZON, ORIGIN } from './tracks.js';

const CELL = toNanoseconds(2);

/** Sound that starts this soon after the pictures has not been trimmed; it only starts later. */
const LATE_START = toNanoseconds(0.25);

/** Sound that is further behind the pictures than this is not waited for. */
const MAX_LAG = toNanoseconds(10);

interface SegmentStart {
  pts: bigint;
  time: Nanoseconds;
  /** Counts the lead's packets, so that the store can confirm many cuts with one count. */
  position: number;
}

/** From one cut to the next. */
export interface Segment {
  pts: bigint;
  start: Nanoseconds;
  end: Nanoseconds;
  /** Where the next one starts; `undefined` for the last of an item that has ended. */
  nextPts: bigint | undefined;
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

const cellOf = (time: Nanoseconds) => (time - ORIGIN) / CELL;

const isKey = (track: Track, packet: StoredPacket) => !track.hasKeyframes || packet.flags?.KEY;

async function tailOf(track: Track) {
  const { media, name } = track.item;
  // In this order, so that the last packet of an ended track is really its last.
  const { ended } = await media.status(name, track.stream.index, { type: 'Packet' });
  const last = await track.find('latest');
  return { ended, start: last && track.startOf(last), end: last && track.endOf(last) };
}

/** One item's segments. It reads the lead's metadata once, and after that only what is new. */
export class SegmentIndex {
  #cuts: SegmentStart[] = [];
  #sequence = 0;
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
    if (!ended || this.#wasLive) {
      this.#drop((cut) => cut.time <= this.#eroded && cut !== this.#cuts.at(-1));
    }
    this.#wasLive = !ended;

    const itemEnd = latest(tails.flatMap(({ end }) => end ?? []));
    const hasSound = (until: Nanoseconds) =>
      itemEnd - until > MAX_LAG ||
      tails.slice(1).every((tail) => tail.ended || (tail.start ?? ORIGIN) >= until);
    const segments: Segment[] = [];
    for (const [nth, { pts, time: start }] of this.#cuts.entries()) {
      const next = this.#cuts[nth + 1];
      if (next ? !hasSound(next.time) : !ended) break;
      const end = next?.time ?? itemEnd;
      segments.push({ pts, start, end, nextPts: next?.pts });
      if (end - start > this.#longest) this.#longest = end - start;
    }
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
    try {
      await this.#extend(lead);
    } catch (error) {
      if (!(error instanceof BeamstoreError && error.code === 'FELL_BEHIND')) throw error;
      await this.#catchUp(lead, sound);
    }
  }

  #reset(): void {
    this.#cuts = [];
    this.#eroded = ORIGIN - 1n;
  }

  /** Drops the first cuts, for as long as they are gone. The others keep their numbers. */
  #drop(isGone: (cut: SegmentStart) => boolean): void {
    const kept = this.#cuts.findIndex((cut) => !isGone(cut));
    this.#sequence += this.#cuts.splice(0, kept < 0 ? Infinity : kept).length;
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
    this.#drop((cut) => cut.time < leadStart);
    return this.#starts.some((start, nth) => start !== before[nth]);
  }

  /**
   * Whether nothing was added or removed among the cuts. The last one is not counted up to, since
   * the leading pictures of an open GOP arrive after it and are shown before it.
   */
  async #isIntact(lead: Track): Promise<boolean> {
    const [first, newest] = [this.#cuts[0], this.#cuts.at(-1)];
    if (!first || !newest) return true;
    const settled = this.#cuts.at(-2) ?? first;
    const [count, keyframe] = await Promise.all([
      lead.count({ from: first.pts, to: settled.pts - 1n }),
      lead.find({ pts: newest.pts }),
    ]);
    return count === settled.position - first.position && !!keyframe && !!isKey(lead, keyframe);
  }

  async #extend(lead: Track): Promise<void> {
    if (this.#cuts.length > 1) this.#cuts.pop();
    const resumed = this.#cuts.at(-1);
    const hidden = this.#hidden;
    const from = resumed?.pts ?? hidden?.pts;
    const packets = lead.within({ from }, { order: 'presentation', payload: false });
    let position = (resumed?.position ?? 0) - 1;
    // Hidden packets belong to the segment of the first that is played.
    const cellAt = (time: Nanoseconds) => cellOf(latest([time, hidden?.until ?? time]));
    let cell = resumed && cellAt(resumed.time);
    for await (const packet of packets) {
      position++;
      if (!isKey(lead, packet)) continue;
      const time = hidden?.times.get(lead.ticksOf(packet)) ?? lead.startOf(packet);
      if (time < ORIGIN || time > HORIZON) throw lead.unfit('HLS needs times from -1 h to 2^32 s');
      if (cellAt(time) === cell) continue;
      // While every cell has a keyframe, all processes thus give a segment the same number.
      if (cell === undefined) this.#sequence = Number(cellAt(time));
      cell = cellAt(time);
      this.#cuts.push({ pts: lead.ticksOf(packet), time, position });
    }
  }
}

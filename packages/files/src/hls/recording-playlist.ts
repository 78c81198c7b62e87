// Which of a recording's segments a playlist lists, and how they are numbered.

import { createHash } from 'node:crypto';
import { BeamstoreError } from '@beamstore/core';
import { type Nanoseconds, SLACK, toSeconds } from '../export/clock.js';
import { COARSE_STEP_MS, nothingRecorded, summaryOf, textOf } from '../export/time-of-day.js';
import type { Track } from '../export/track.js';
import { quote } from '../failures.js';
import {
  type RecordedSegment,
  type RecordingTracks,
  segmentsBetween,
  type TrackPeriod,
} from './recording-segments.js';
import { CELL, CELL_MS } from './segment-index.js';

/** Without a start, a playlist goes back about this many segments: an hour or more. */
const RECENT_SEGMENTS = 1800;

/** More than any day has. */
const MAX_SEGMENTS = 50_000;

/** Times of day. `undefined` stands for the recent past, and for the end. */
export interface PlaylistRange {
  from: Nanoseconds | undefined;
  to: Nanoseconds | undefined;
}

/** A listed segment's place in its playlist. */
interface Numbers {
  sequence: number;
  discontinuity: number;
}

const keys = new WeakMap<TrackPeriod, string>();

/** Names a period by its parameters, since its place and its ends change as a recording goes on. */
export function keyOf(period: TrackPeriod): string {
  let key = keys.get(period);
  if (key === undefined) {
    const { index, codecpar } = period.stream;
    const text = JSON.stringify([index, codecpar], (_, value) =>
      typeof value === 'bigint' ? String(value) : value,
    );
    key = createHash('sha256').update(text).digest('hex').slice(0, 12);
    keys.set(period, key);
  }
  return key;
}

const initOf = ({ lead, sound }: RecordedSegment) =>
  sound ? `${keyOf(lead)}-${keyOf(sound)}` : keyOf(lead);

/** Where listing starts. Refuses a range that has too many segments, before it reads them. */
async function listingStart(lead: Track, { from, to }: PlaylistRange): Promise<Nanoseconds> {
  const ticksAt = (time: Nanoseconds | undefined) =>
    time === undefined ? time : lead.clock.tickAt(time);
  const { buckets } = await summaryOf(lead, ticksAt(from), ticksAt(to));
  let [segments, start] = [0, from ?? to ?? 0n];
  for (const { first, count, keyframes } of buckets.toReversed()) {
    if (from === undefined && segments >= RECENT_SEGMENTS) break;
    segments += Math.min(lead.hasKeyframes ? keyframes : count, COARSE_STEP_MS / CELL_MS);
    start = lead.clock.timeOf(first);
  }
  if (from === undefined) return start;
  if (segments > MAX_SEGMENTS) {
    throw new BeamstoreError(
      'LIMIT_EXCEEDED',
      `That range of ${quote(lead.item.name)} has about ${segments} segments; the limit is ` +
        `${MAX_SEGMENTS}. Ask for a day or less, with from and to.`,
    );
  }
  const shown = await lead.at(from + SLACK);
  if (!shown) return from;
  for await (const keyframe of lead.read(shown, shown, { payload: false }))
    return lead.startOf(keyframe);
  return from;
}

/** The playlist of one range. While that is live, a segment keeps its numbers from call to call. */
export class RecordingPlaylist {
  /** By pts. Only the first listed segment's are needed once the playlist has ended. */
  #numbers = new Map<bigint, Numbers>();
  /** Those of the last segment that was listed. */
  #newest: Numbers | undefined;
  #longest = CELL;
  #turn: Promise<unknown> = Promise.resolve();

  /** Callers take turns, so that none numbers an older listing after a newer one. */
  text(tracks: RecordingTracks, range: PlaylistRange): Promise<string> {
    const text = this.#turn.then(() => this.#text(tracks, range));
    this.#turn = text.catch(() => {});
    return text;
  }

  async #text(tracks: RecordingTracks, range: PlaylistRange): Promise<string> {
    const { lead } = tracks;
    const { from, to } = range;
    const listing = await segmentsBetween(tracks, await listingStart(lead, range), to);
    const segments = listing.segments.filter(
      ({ start, end }) =>
        (from === undefined || end > from + SLACK) &&
        (to === undefined || start < to || (start === to && to === from)),
    );
    // Retention can leave a later keyframe as the first of its 2 s. No player has a number for that.
    const [knowsFirst, knowsSecond] = segments.slice(0, 2).map(({ pts }) => this.#numbers.has(pts));
    if (!knowsFirst && knowsSecond && this.#numbers.size > 1) segments.shift();

    if (segments.length === 0) {
      const last = await lead.find('latest');
      const isAhead = from !== undefined && (!last || from > lead.endOf(last));
      if (listing.isFinal || isAhead)
        throw await nothingRecorded(lead.item, [lead], from ?? to ?? 0n);
    }
    return this.#write(segments, listing.isFinal, tracks.hasSound);
  }

  #firstNumbers(first: RecordedSegment | undefined): Numbers {
    const known = first && this.#numbers.get(first.pts);
    if (known) return known;
    const { sequence = -1, discontinuity = -1 } = this.#newest ?? {};
    const cell = Number((first?.start ?? 0n) / CELL);
    return { sequence: Math.max(cell, sequence + 1), discontinuity: discontinuity + 1 };
  }

  #write(segments: RecordedSegment[], ended: boolean, hasSound: boolean): string {
    const first = this.#firstNumbers(segments[0]);
    const numbers = new Map<bigint, Numbers>();
    const lines: string[] = [];
    let { discontinuity } = first;
    let previous: string | undefined;
    for (const [nth, segment] of segments.entries()) {
      const { pts, start, end, followsGap, sound } = segment;
      const init = initOf(segment);
      if (nth > 0 && (followsGap || init !== previous)) {
        lines.push('#EXT-X-DISCONTINUITY');
        discontinuity++;
      }
      if (init !== previous) lines.push(`#EXT-X-MAP:URI="init_${init}.mp4"`);
      previous = init;
      lines.push(
        `#EXT-X-PROGRAM-DATE-TIME:${textOf(start)}`,
        `#EXTINF:${toSeconds(end - start).toFixed(6)},${toSeconds(start).toFixed(6)}`,
        // Sound that comes too late must not appear in a segment whose header lacks it.
        `segment_${pts}.m4s${sound || !hasSound ? '' : '?sound=false'}`,
      );
      if (end - start > this.#longest) this.#longest = end - start;
      this.#newest = { sequence: first.sequence + nth, discontinuity };
      if (!ended || nth === 0) numbers.set(pts, this.#newest);
    }
    this.#numbers = numbers;
    const header = [
      '#EXTM3U',
      '#EXT-X-VERSION:7',
      `#EXT-X-TARGETDURATION:${Math.round(toSeconds(this.#longest))}`,
      `#EXT-X-MEDIA-SEQUENCE:${first.sequence}`,
      `#EXT-X-DISCONTINUITY-SEQUENCE:${first.discontinuity}`,
    ];
    return `${header.concat(lines, ended ? ['#EXT-X-ENDLIST'] : []).join('\n')}\n`;
  }
}

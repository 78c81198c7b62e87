// What comes before a stream's `start_time` is decoded but not played, as under an MP4's edit list.
// HLS has no such mark, and Media Source Extensions drop a whole GOP that starts before their window.
// So hidden pictures are packed into the instant before the first that is shown, and the playlist
// tells players to start after them.

import type { CodedTrack } from '../export/choose-streams.js';
import type { Nanoseconds } from '../export/clock.js';
import { firstFor } from '../export/lead-in.js';

/** How long a hidden picture lasts. It is at least one tick of any track that is written. */
const INSTANT: Nanoseconds = 100_000n;

/** The packets that a track needs before the first that is played. */
export interface HiddenStart {
  /** The packet that decoding starts at. Earlier ones are in no segment. */
  pts: bigint;
  /** Where that packet is put. */
  time: Nanoseconds;
  /** Where playing starts. */
  until: Nanoseconds;
  /** Where each hidden picture is put, by its pts. */
  times: Map<bigint, Nanoseconds>;
}

/** `undefined` for a track that is played from its first packet. */
export async function hiddenStartOf(coded: CodedTrack): Promise<HiddenStart | undefined> {
  const { track } = coded;
  const stated = track.stream.start_time ?? undefined;
  if (stated === undefined || track.reordering > 0) return undefined;
  const start = BigInt(stated);
  const first = await track.find('first');
  if (!first || track.ticksOf(first) >= start) return undefined;

  if (coded.kind === 'audio') {
    const until = track.clock.timeOf(start);
    const primer = (await firstFor(coded, until)) ?? first;
    if (track.hasKeyframes || track.startOf(primer) > until) return undefined;
    return { pts: track.ticksOf(primer), time: track.startOf(primer), until, times: new Map() };
  }

  const inOrder = { order: 'presentation', payload: false } as const;
  for await (const shown of track.within({ from: start }, { ...inOrder, limit: 1 })) {
    for await (const keyframe of track.read(shown, shown, { payload: false })) {
      const [pts, until] = [track.ticksOf(keyframe), track.startOf(shown)];
      const hidden: bigint[] = [];
      for await (const picture of track.within({ from: pts, to: start - 1n }, inOrder)) {
        hidden.push(track.ticksOf(picture));
      }
      const time = until - BigInt(hidden.length) * INSTANT;
      const times = new Map(hidden.map((ticks, nth) => [ticks, time + BigInt(nth) * INSTANT]));
      // Times are rounded to the muxer's ticks, so playing starts a little inside the picture.
      return { pts, time, until: hidden.length > 0 ? until + INSTANT : until, times };
    }
  }
  return undefined;
}

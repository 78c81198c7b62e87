import type { Packet } from '@beamstore/core';
import type { Pes } from './pes.js';
import type { TrackClock } from './timeline.js';

/** A packet of a live track, before the track has a place among the item's streams. */
export interface LivePacket extends Packet {
  pts: number;
  data: Buffer;
}

/** Turns one track's PES packets into the store's, and leaves out what could not be decoded. */
export interface Framer {
  read(pes: Pes): Iterable<LivePacket>;
}

/** What a framer is given. */
export interface FramerContext {
  /** Such as `0 (video, H.264)`. */
  label: string;
  clock: TrackClock;
  warn(warning: string): void;
}

// The answers that the page draws. Times are seconds on the item's own clock: pts × time base.

/** The elements that start in one step of time. */
export interface Bucket {
  at: number;
  count: number;
  bytes: number;
  keyframes: number;
  /** How many of them have no payload. */
  expired: number;
}

/** What one stream holds over time. */
export interface StreamTimeline {
  index: number;
  kind: string;
  /** Such as `aac, 48000 Hz, stereo`. */
  details: string;
  type: 'Packet' | 'Frame';
  count: number;
  buckets: Bucket[];
  gaps: { from: number; to: number }[];
}

/** What an item holds over time. `start` and `end` are `null` while it has nothing with a time. */
export interface Timeline {
  start: number | null;
  end: number | null;
  /** Whether a stream may still grow. */
  live: boolean;
  /** The length of a bucket. */
  step: number;
  streams: StreamTimeline[];
}

/** An item's surroundings. */
export interface Graph {
  /** A `rank` counts makers from the item: below 0 upstream, above 0 downstream. */
  nodes: { name: string; rank: number }[];
  edges: { from: string; to: string; kind: 'equivalent' | 'rendition' | 'transformation' }[];
  /** Whether there were too many items to give them all. */
  truncated: boolean;
}

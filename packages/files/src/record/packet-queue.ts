import type { LivePacket } from '../live/framer.js';
import { TICKS_PER_SECOND as SECOND } from '../live/timeline.js';
import { SourceClock } from './source-clock.js';
import { TimeOfDay } from './time-of-day.js';

export type TrackKind = 'video' | 'audio';

/** A packet with its times of day. */
export interface TimedPacket {
  kind: TrackKind;
  packet: LivePacket & { dts: number; duration: number | undefined };
}

/** Both of our clocks, in ticks: the time of day, and one that never steps. */
export interface Instant {
  day: number;
  steady: number;
}

export const currentInstant = (): Instant => ({
  day: (Date.now() * SECOND) / 1000,
  steady: (performance.now() * SECOND) / 1000,
});

/** A connection starts with a burst of what FFmpeg held. It is over after this long without one. */
const SETTLING_TIME = SECOND / 2;
const BURST_GAIN = SECOND / 50;
const SHORTEST_PICTURE = SECOND / 1000;

/** Holds one connection's packets until they are stored, and gives them their times of day. */
export class PacketQueue {
  /** The payload that it holds. */
  bytes = 0;
  readonly #main: TrackKind;
  readonly #recordedUntil: number;
  readonly #source = new SourceClock();
  readonly #day = new TimeOfDay();
  /** With the source's times, less its steps. */
  #held: TimedPacket[] = [];
  #settledAt = Infinity;
  #shownUntil = -Infinity;
  readonly #lastDts: Partial<Record<TrackKind, number>> = {};

  /** Every packet is put after `recordedUntil`, which is where the item ends. */
  constructor(main: TrackKind, recordedUntil: number) {
    this.#main = main;
    this.#recordedUntil = recordedUntil;
  }

  push(kind: TrackKind, packet: LivePacket, now: Instant): void {
    const given = Number(packet.dts ?? packet.pts);
    const isMain = kind === this.#main;
    const delay = Math.max(0, packet.pts - given);
    // A sender that starts again may do so before the last of its reordered pictures is shown.
    const earliest = kind === 'video' && packet.flags?.KEY ? this.#shownUntil - delay : -Infinity;
    const dts = isMain
      ? this.#source.main(given, now.steady, earliest)
      : this.#source.sound(given, now.steady);
    if (dts === undefined) return;
    if (isMain && this.#day.observe(dts, now.day) > BURST_GAIN)
      this.#settledAt = now.steady + SETTLING_TIME;
    const { flags, data } = packet;
    const pts = dts + delay;
    if (isMain) this.#shownUntil = Math.max(this.#shownUntil, pts + SHORTEST_PICTURE);
    const duration = packet.duration as number | undefined;
    this.#held.push({ kind, packet: { pts, dts, duration, flags, data } });
    this.bytes += data.length;
  }

  /** Gives up what it holds. Until the first burst is over that is nothing, unless it `mustGive`. */
  take(now: Instant, mustGive: boolean): TimedPacket[] {
    const [first] = this.#held;
    if (!first) return [];
    if (!this.#day.isAnchored) {
      if (now.steady < this.#settledAt && !mustGive) return [];
      // If our clock has gone back, the recording goes on ahead of it. Otherwise, what overlaps the
      // item has been sent twice, as a playlist's last segment is.
      const isAhead = this.#recordedUntil > now.day;
      this.#day.anchor(first.packet.dts, isAhead ? this.#recordedUntil + SECOND : -Infinity);
    }
    this.bytes = 0;
    return this.#held.splice(0).filter((held) => this.#place(held, now));
  }

  /** Gives a packet its times of day, and says whether it is to be stored. */
  #place({ kind, packet }: TimedPacket, now: Instant): boolean {
    const day = this.#day;
    const isMain = kind === this.#main;
    const isStart = isMain && Boolean(packet.flags?.KEY);
    // At a keyframe, so that no gap falls inside a group of pictures.
    if (isStart) day.steer(packet.dts, now.steady);
    const pts = day.at(packet.pts);
    packet.duration &&= day.at(packet.pts + packet.duration) - pts;
    packet.dts = day.at(packet.dts);
    packet.pts = pts;

    if (this.#lastDts[this.#main] === undefined && !isStart) return false;
    const last = this.#lastDts[kind];
    // A picture cannot be left out, as others refer to it. Steering can round two to one tick.
    if (isMain && last !== undefined) packet.dts = Math.max(packet.dts, last + 1);
    if (packet.dts <= (last ?? this.#recordedUntil)) return false;
    packet.pts = Math.max(packet.pts, packet.dts);
    this.#lastDts[kind] = packet.dts;
    return true;
  }
}

import type { Packet } from '@beamstore/core';
import { StrayTimes, strayWarning } from '../fields/stray-times.js';
import type { SourceFile } from './source-file.js';

/** Clocks jitter by less than this. A longer step back is a new timeline. */
const JITTER_SECONDS = 1;

/** The tracks of a file end up to about this far apart, so after this gap none overlaps its past. */
const RESTART_GAP_SECONDS = 1;

/** More frames of sound than a PES packet holds. */
const FRAMES_PER_PES = 128;

/** No packet lasts this many times as long as the one before, but next to a stray timestamp. */
const MAX_DURATION_RATIO = 100;

/** What all the tracks of a file share. */
export interface TimelineContext {
  file: SourceFile;
  warnings: string[];
  /** The seconds added to the file's clock after each time that it starts over. */
  shifts: number[];
  /** The file's first timestamp, on a clock that wraps. All tracks start near it. */
  origin?: number;
}

/** What a timeline must know of its track. */
export interface TimelineTrack {
  label: string;
  kind: string | undefined;
  /** In seconds. */
  tick: number;
  /** Set for MPEG-TS and MPEG-PS, whose clocks wrap. */
  wrapBits: number | undefined;
}

/** Keeps one track's packets on a rising timeline, whatever the file's clock does. */
export class TrackTimeline<T extends Packet> {
  readonly #context: TimelineContext;
  readonly #track: TimelineTrack;
  readonly #strays: StrayTimes<T> | undefined;
  #latest: number | undefined;
  #restarts = 0;
  #duration = 0;

  constructor(context: TimelineContext, track: TimelineTrack) {
    this.#context = context;
    this.#track = track;
    if (!track.wrapBits) return;
    this.#strays = new StrayTimes<T>({
      ticksPerSecond: 1 / track.tick,
      period: 2 ** track.wrapBits,
      run: track.kind === 'audio' ? FRAMES_PER_PES : 2,
      timesOf: ({ pts, dts }) =>
        typeof pts === 'number' ? { pts, dts: dts as number | undefined } : undefined,
      mend(packet, { pts, dts, step }) {
        const warning = strayWarning(track.label);
        if (!context.warnings.includes(warning)) context.warnings.push(warning);
        return { ...packet, pts, duration: step, ...(dts !== undefined && { dts }) };
      },
    });
  }

  /** Takes the next packet, or `undefined` after the last. Gives those that are ready. */
  *push(packet: T | undefined): Generator<T> {
    const ready = packet ? (this.#strays?.push(packet) ?? [packet]) : (this.#strays?.end() ?? []);
    for (const one of ready) yield this.#placed(one);
  }

  #placed(packet: T): T {
    const { pts, dts, flags } = packet;
    const stated = pts ?? dts;
    if (typeof stated !== 'number') return packet;
    const { tick, wrapBits } = this.#track;
    if (wrapBits) this.#context.origin ??= stated % 2 ** wrapBits;
    const latest = this.#latest ?? this.#context.origin ?? stated;
    // Demuxers allow for one wrap of the clock, which lasts 26 hours. This allows for all.
    const unwrapped = (ticks: number) =>
      wrapBits ? ticks + Math.round((latest - ticks) / 2 ** wrapBits) * 2 ** wrapBits : ticks;
    const shifted = (ticks: number) =>
      unwrapped(ticks + Math.round((this.#context.shifts[this.#restarts - 1] ?? 0) / tick));
    const back = (latest - shifted(stated)) * tick;
    if (flags?.KEY && this.#latest !== undefined && back > JITTER_SECONDS)
      this.#restart(latest * tick, back);
    this.#latest = Math.max(this.#latest ?? -Infinity, shifted(stated));

    const duration = Number(packet.duration ?? 0);
    const isOverlong = wrapBits && this.#duration && duration > MAX_DURATION_RATIO * this.#duration;
    if (!isOverlong) this.#duration = duration;
    return {
      ...packet,
      ...(typeof pts === 'number' && { pts: shifted(pts) }),
      ...(typeof dts === 'number' && { dts: shifted(dts) }),
      ...(isOverlong && { duration: this.#duration }),
    };
  }

  /** Each track meets a restart in its own time, and all take the shift that the first chose. */
  #restart(from: number, back: number): void {
    const { file, shifts } = this.#context;
    if (this.#restarts++ < shifts.length) return;
    file.damage.damaged(
      `its clock jumps back from ${from.toFixed(1)} s to ${(from - back).toFixed(1)} s, as when recordings are joined`,
      'What follows was stored after what came before.',
    );
    shifts.push((shifts.at(-1) ?? 0) + back + RESTART_GAP_SECONDS);
  }
}

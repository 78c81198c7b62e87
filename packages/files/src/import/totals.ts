import type { Packet, Stream } from '@beamstore/core';
import type { DeclaredTrack } from './probe/probe.js';

/** A stream's packets, counted and timed as they pass. Those with no time follow each other. */
export class PacketTotals {
  count = 0;
  bytes = 0;
  start = Infinity;
  end = -Infinity;

  add({ pts, dts, duration, data }: Packet): void {
    const time = Number(pts ?? dts ?? (this.count === 0 ? 0 : this.end));
    this.count++;
    this.bytes += data?.length ?? 0;
    this.start = Math.min(this.start, time);
    this.end = Math.max(this.end, time + Number(duration ?? 0));
  }

  /** A warning if the file holds more of the track than came. */
  shortfall(label: string, holds: DeclaredTrack['holds']): string[] {
    if (!holds) return [];
    const [unit, all, kept] =
      'packets' in holds
        ? ['packets', holds.packets, this.count]
        : ['bytes', holds.bytes, this.bytes];
    if (kept >= all) return [];
    return [
      `${all - kept} of the ${all} ${unit} of track ${label} were left out: they could not be read.`,
    ];
  }
}

export const secondsOf = (ticks: unknown, { time_base: base }: Stream): number =>
  Array.isArray(base) ? (Number(ticks) * base[0]) / base[1] : Number.NaN;

/** FFmpeg gives a format's start and length in microseconds. */
export function spanOf(streams: readonly Stream[]): { start_time?: number; duration?: number } {
  const spans = streams.flatMap((stream) => {
    const start = secondsOf(stream.start_time ?? 0, stream);
    const length = secondsOf(stream.duration, stream);
    return length >= 0 ? [{ start, end: start + length, length }] : [];
  });
  const lasting = spans.some(({ length }) => length) ? spans.filter(({ length }) => length) : spans;
  if (lasting.length === 0) return {};
  const start = Math.round(Math.min(...lasting.map((span) => span.start)) * 1e6);
  const end = Math.round(Math.max(...lasting.map((span) => span.end)) * 1e6);
  return { start_time: start, duration: end - start };
}

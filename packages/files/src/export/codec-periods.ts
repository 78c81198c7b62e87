// A recording's codec parameters can change. One file, or one HLS segment, has one set of them.

import type { Point, Selection, StoredPacket, StoredStream } from '@beamstore/core';
import type { Nanoseconds } from './clock.js';
import { type TickRange, Track } from './track.js';

/** The ticks, both included, in which a stream has one set of codec parameters. */
export interface CodecPeriod {
  from: bigint | undefined;
  to: bigint | undefined;
  /** The stream, with the `codecpar` of this period. */
  stream: StoredStream;
}

/** Oldest first. The first has no start, and the last no end. */
export function periodsOf({ earlier_codecpar: earlier, ...stream }: StoredStream): CodecPeriod[] {
  const periods: CodecPeriod[] = [];
  let from: bigint | undefined;
  for (const { until, codecpar } of earlier ?? []) {
    periods.push({ from, to: BigInt(until) - 1n, stream: { ...stream, codecpar } });
    from = BigInt(until);
  }
  return [...periods, { from, to: undefined, stream }];
}

export const periodAt = (periods: readonly CodecPeriod[], ticks: bigint) =>
  periods.find(({ to }) => to === undefined || ticks <= to) as CodecPeriod;

/** A track that has only the packets of one period, or of part of one. */
export class PeriodTrack extends Track {
  readonly #from: bigint | undefined;
  readonly #to: bigint | undefined;

  constructor({ item, clock }: Track, { stream, from, to }: CodecPeriod) {
    super(item, stream, clock);
    this.#from = from;
    this.#to = to;
  }

  override async find(point: Point): Promise<StoredPacket | undefined> {
    const packet = await super.find(this.#placeOf(point));
    if (!packet) return undefined;
    const ticks = this.ticksOf(packet);
    return this.#clamp(ticks) === ticks ? packet : undefined;
  }

  override at(time: Nanoseconds): Promise<StoredPacket | undefined> {
    const isLater = this.#to !== undefined && this.clock.tickAt(time) > this.#to;
    return isLater ? this.find('latest') : super.at(time);
  }

  protected override selectionOf(stretch: TickRange): Selection<'Packet'> {
    const { from = this.#from, to = this.#to } = stretch;
    return super.selectionOf({
      ...stretch,
      from: from !== undefined && from < (this.#from ?? from) ? this.#from : from,
      to: to !== undefined && to > (this.#to ?? to) ? this.#to : to,
    });
  }

  #placeOf(point: Point): Point {
    if (point === 'first' && this.#from !== undefined) return { pts: this.#from - 1n, step: 1 };
    if (point === 'latest' && this.#to !== undefined) return { pts: this.#to + 1n, step: -1 };
    return point;
  }

  #clamp(ticks: bigint): bigint {
    if (this.#from !== undefined && ticks < this.#from) return this.#from;
    return this.#to !== undefined && ticks > this.#to ? this.#to : ticks;
  }
}

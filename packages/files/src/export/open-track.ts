import type { Point, ReadOptions, Selection, StoredPacket, StoredStream } from '@beamstore/core';
import type { Clock, Nanoseconds } from './clock.js';
import { type ExportItem, type TickRange, Track, type TrackStep } from './track.js';

/** A stream whose packets have no timestamps, such as raw H.264. Each follows the one before. */
class CountedTrack extends Track {
  readonly #step: bigint;
  readonly #count: number;

  constructor(track: Track, step: bigint, count: number) {
    super(track.item, track.stream, track.clock, track.reordering);
    this.#step = step;
    this.#count = count;
  }

  override find(point: Point): Promise<StoredPacket | undefined> {
    if (typeof point === 'string') return this.#nth(point === 'first' ? 0 : this.#count - 1);
    return 'pts' in point ? this.#nth(this.#positionAt(BigInt(point.pts))) : super.find(point);
  }

  override async at(time: Nanoseconds): Promise<StoredPacket | undefined> {
    const position = Number(this.clock.tickAt(time) / this.#step);
    return time < 0n ? undefined : this.#nth(Math.min(position, this.#count - 1));
  }

  override after(packet: StoredPacket, count: number): Promise<StoredPacket | undefined> {
    return this.#nth(this.#positionAt(this.ticksOf(packet)) + count);
  }

  override async *within(stretch: TickRange, options: ReadOptions<'Packet'>) {
    let position = this.#firstIn(stretch);
    if (options.decodable) {
      const first = { from: stretch.from, to: stretch.from };
      position++;
      for await (const _ of super.within(first, { decodable: true, payload: false })) position--;
    }
    for await (const packet of super.within(stretch, options)) {
      yield this.#timed(packet, position++);
    }
  }

  override async steps(from: bigint | undefined, ms: number): Promise<TrackStep[]> {
    const steps: TrackStep[] = [];
    for await (const packet of this.within({ from }, { order: 'presentation', payload: false })) {
      const at = (Math.floor(Number(this.startOf(packet) / 1_000_000n) / ms) * ms) / 1000;
      const first = this.ticksOf(packet);
      if (steps.at(-1)?.at !== at) steps.push({ at, count: 0, first, firstKeyframe: undefined });
      const step = steps.at(-1) as TrackStep;
      step.count++;
      if (packet.flags?.KEY) step.firstKeyframe ??= first;
    }
    return steps;
  }

  protected override selectionOf(stretch: TickRange): Selection<'Packet'> {
    const { to } = stretch;
    const from = { position: this.#firstIn(stretch) };
    if (to === undefined) return { type: 'Packet', from };
    // The store has all these packets at time 0, so this selects none.
    if (to < 0n) return { type: 'Packet', to: { pts: -1 } };
    return { type: 'Packet', from, to: { position: this.#positionAt(to) } };
  }

  async #nth(position: number): Promise<StoredPacket | undefined> {
    const packet = position < 0 ? undefined : await super.find({ position });
    return packet && this.#timed(packet, position);
  }

  #positionAt(ticks: bigint): number {
    return Number(ticks / this.#step);
  }

  #firstIn({ from = 0n, before = 0 }: TickRange): number {
    return Math.max(this.#positionAt(from + this.#step - 1n) - before, 0);
  }

  #timed(packet: StoredPacket, position: number): StoredPacket {
    return { ...packet, pts: BigInt(position) * this.#step, duration: this.#step };
  }
}

/** How far pictures may be from the order they are shown in, where their timestamps do not say. */
function hiddenReordering({ codecpar = {} }: StoredStream, { pts, dts }: StoredPacket): number {
  const { name, video_delay: delay } = codecpar;
  // Where a stream's times allow for reordering, its first picture is decoded before it is shown.
  const isHidden = (name === 'h264' || name === 'hevc') && (pts === undefined || pts === dts);
  return isHidden && Number.isInteger(delay) ? Math.max(Number(delay), 0) : 0;
}

/** A stream as a track, by what its first packet says of its timestamps. */
export async function openTrack(
  item: ExportItem,
  stream: StoredStream,
  clock: Clock,
): Promise<Track> {
  const { media, name } = item;
  const first = await media.find(name, stream.index, 'first', { type: 'Packet', payload: false });
  const track = new Track(item, stream, clock, first ? hiddenReordering(stream, first) : 0);
  if (!first || (first.pts ?? first.dts) !== undefined || !first.duration) return track;
  const count = await media.count(name, stream.index, { type: 'Packet' });
  return new CountedTrack(track, BigInt(first.duration), count);
}

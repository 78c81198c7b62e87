import type { Packet, Stream } from '@beamstore/core';
import type { SourceFile } from '../import/source-file.js';
import { secondsOf } from '../import/totals.js';

/** Headers and padding take no more than this between two packets of a stream, and this share. */
const OVERHEAD = { bytes: 4096, share: 0.1 };

/** Indexes and tags take no more than this at the end of a file, and this share of it. */
const TRAILER = { bytes: 2 ** 17, share: 0.2 };

const MAX_WARNINGS = 16;

/**
 * Finds stretches of a file that FFmpeg passed over, in a container that has no probe. Bytes that
 * are in no packet may be an index or padding, so they count only where time is missing too.
 */
export class SkippedBytes {
  readonly #file: SourceFile;
  readonly #stretches: { start: number; end: number }[] = [];
  /** Each stream's last packet with a position: where it was, and the bytes of all packets before it. */
  readonly #marks = new Map<
    Stream,
    { pos: number; before: number; step: number; time: number; hasGap: boolean }
  >();
  #bytes = 0;
  #reached = 0;

  constructor(file: SourceFile) {
    this.#file = file;
  }

  check({ pos, dts, duration, data }: Packet, stream: Stream): void {
    const [time, length] = [secondsOf(dts, stream), secondsOf(duration, stream)];
    const mark = this.#marks.get(stream);
    const step = time - (mark?.time ?? time);
    const hasGap =
      Boolean(mark?.hasGap) ||
      step > 1.9 * Math.max(length || 0, mark?.step || (length ? 0 : Infinity));
    if (mark) Object.assign(mark, { time, step, hasGap });
    if (typeof pos === 'number') {
      const used = this.#bytes - (mark?.before ?? 0);
      const unused = mark ? pos - mark.pos - used : 0;
      if (mark && hasGap && unused > OVERHEAD.bytes + OVERHEAD.share * used)
        this.#add(mark.pos, pos);
      this.#marks.set(stream, { pos, before: this.#bytes, step, time, hasGap: false });
      this.#reached = Math.max(this.#reached, pos + (data?.length ?? 0));
    }
    this.#bytes += data?.length ?? 0;
  }

  /** Once every packet has been checked. */
  get warnings(): string[] {
    const { size } = this.#file;
    const reached = Math.max(this.#reached, this.#bytes);
    if (size - reached > TRAILER.bytes + TRAILER.share * size) this.#add(reached, size);
    return this.#stretches
      .slice(0, MAX_WARNINGS)
      .map(
        ({ start, end }) =>
          `FFmpeg passed over part of bytes ${start} to ${end}. Any media there was left out.`,
      );
  }

  #add(start: number, end: number): void {
    const last = this.#stretches.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else this.#stretches.push({ start, end });
  }
}

import type { ExportDestination } from '../destination.js';

/** A stretch near the start of a file, and what takes its place. */
export interface Splice {
  start: number;
  end: number;
  bytes: Buffer;
  /** Changes, in place, what the muxer writes at one of its own positions. */
  patch?(bytes: Buffer, position: number): void;
}

/**
 * Replaces a stretch of a file's header, and moves all that follows. `find` is given the start of
 * the file as it grows, until it gives the splice.
 */
export function spliced(
  destination: ExportDestination,
  find: (head: Buffer) => Splice | undefined,
): ExportDestination {
  let head = Buffer.alloc(0);
  let splice: Splice | undefined;

  async function writeAround(
    { start, end, bytes: inserted, patch }: Splice,
    bytes: Buffer,
    position: number,
  ) {
    patch?.(bytes, position);
    const before = bytes.subarray(0, Math.max(start - position, 0));
    const from = Math.max(end, position);
    if (before.length > 0) await destination.write(before, position);
    if (bytes === head) await destination.write(inserted, start);
    const after = bytes.subarray(from - position);
    if (after.length > 0) await destination.write(after, from + inserted.length - (end - start));
  }

  return {
    ...destination,
    async write(bytes, position) {
      if (splice) return writeAround(splice, bytes, position);
      head = Buffer.concat([head], Math.max(head.length, position + bytes.length));
      bytes.copy(head, position);
      splice = find(head);
      if (splice) await writeAround(splice, head, 0);
    },
    async finish() {
      if (!splice) throw new Error('the muxer wrote no header to add to');
      await destination.finish();
    },
  };
}

/** A stretch of a file to show a demuxer in another form. Without `bytes`, it is left out. */
export interface Edit {
  start: number;
  end: number;
  bytes?: Buffer;
}

/** Reads exactly these bytes. */
export type ReadBytes = (start: number, length: number) => Promise<Buffer>;

/** A file as it would be after some edits, which must not overlap. The file itself is not changed. */
export function edited(size: number, read: ReadBytes, edits: readonly Edit[]) {
  const pieces: { at: number; length: number; source: number | Buffer }[] = [];
  let total = 0;
  let from = 0;
  const add = (source: number | Buffer, length: number) => {
    if (length > 0) pieces.push({ at: total, length, source });
    total += Math.max(length, 0);
  };
  for (const { start, end, bytes } of edits.toSorted((a, b) => a.start - b.start)) {
    add(from, start - from);
    if (bytes) add(bytes, bytes.length);
    from = Math.max(from, end);
  }
  add(from, size - from);

  const readEdited: ReadBytes = async (start, length) => {
    let nth = 0;
    for (let step = 2 ** 30; step >= 1; step /= 2) {
      if ((pieces[nth + step]?.at ?? Infinity) <= start) nth += step;
    }
    const bytes = Buffer.allocUnsafeSlow(length);
    for (let done = 0, piece = pieces[nth]; piece && done < length; piece = pieces[++nth]) {
      const offset = start + done - piece.at;
      const count = Math.min(piece.length - offset, length - done);
      const { source } = piece;
      const part =
        typeof source === 'number' ? await read(source + offset, count) : source.subarray(offset);
      done += part.copy(bytes, done, 0, count);
    }
    return bytes;
  };
  return { size: total, read: readEdited };
}

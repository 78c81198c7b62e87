// The little of MP4's structure that it takes to make segments of a muxer's files.

const HEADER_BYTES = 8;

/** The sample flags of a packet that depends on no other. */
const INDEPENDENT = 0x0200_0000;

/** Where a `tfhd` has its track's number, and its default sample flags as Mediabunny writes it. */
const TFHD = { track: 12, flags: 24 };

/** The boxes of these types, out of some that follow each other. They share their memory. */
export function boxesOf(bytes: Buffer, ...types: string[]): Buffer[] {
  const boxes: Buffer[] = [];
  for (let at = 0; at < bytes.length; ) {
    const box = bytes.subarray(at, at + bytes.readUInt32BE(at));
    if (types.includes(box.toString('latin1', 4, HEADER_BYTES))) boxes.push(box);
    at += box.length;
  }
  return boxes;
}

const inside = (boxes: Buffer[], type: string) =>
  boxes.flatMap((box) => boxesOf(box.subarray(HEADER_BYTES), type));

/** Marks every packet of a track, counted from 1, as one that decoding can start at. */
export function markAllAsKeys(file: Buffer, track: number): void {
  for (const header of inside(inside(boxesOf(file, 'moof'), 'traf'), 'tfhd')) {
    if (header.readUInt32BE(TFHD.track) === track) header.writeUInt32BE(INDEPENDENT, TFHD.flags);
  }
}

/** The flags of a `trun` that say which fields it has. Each takes four bytes. */
const TRUN = { once: [0x1, 0x4], duration: 0x100, between: [0x200, 0x400], offset: 0x800 };

/**
 * Has some packets of the first track last one tick, and be shown when they were before. A packet
 * lasts until the next is decoded, so a B-frame could otherwise stay on screen over later pictures.
 */
export function shortenPackets(file: Buffer, isShort: readonly boolean[]): void {
  const [run] = inside(inside(boxesOf(file, 'moof'), 'traf'), 'trun');
  const flags = run?.readUInt32BE(HEADER_BYTES) ?? 0;
  if (!run || !(flags & TRUN.duration) || !(flags & TRUN.offset)) return;
  const bytesOf = (fields: number[]) => 4 * fields.filter((field) => flags & field).length;
  const offsetAt = 4 + bytesOf(TRUN.between);
  let saved = 0;
  for (let nth = 0, at = 16 + bytesOf(TRUN.once); at < run.length; nth++, at += offsetAt + 4) {
    const duration = run.readUInt32BE(at) + saved;
    run.writeInt32BE(run.readInt32BE(at + offsetAt) + saved, at + offsetAt);
    saved = isShort[nth] ? Math.max(duration - 1, 0) : 0;
    run.writeUInt32BE(duration - saved, at);
  }
}

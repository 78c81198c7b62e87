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

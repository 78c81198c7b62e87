// The boxes that MP4 and MOV are made of, in memory.

export interface Box {
  type: string;
  body: Buffer;
}

/** What a box's first 16 bytes say. `room` is the size of one that runs to the end. */
export function boxHeader(bytes: Buffer, room: number) {
  const short = bytes.readUInt32BE(0);
  const headerSize = short === 1 ? 16 : 8;
  const size = short === 1 ? Number(bytes.readBigUInt64BE(8)) : short || room;
  return { type: bytes.toString('latin1', 4, 8), headerSize, size };
}

/** The boxes that follow each other in some bytes. They share their memory. */
export function boxesIn(bytes: Buffer | undefined): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; bytes && at + 8 <= bytes.length; ) {
    const { type, headerSize, size } = boxHeader(bytes.subarray(at), bytes.length - at);
    if (size < headerSize) break;
    boxes.push({ type, body: bytes.subarray(at + headerSize, at + size) });
    at += size;
  }
  return boxes;
}

/** The bodies of the boxes at a path such as `mdia/hdlr`. */
export function bodiesAt(bytes: Buffer | undefined, path: string): Buffer[] {
  const [first, ...rest] = path.split('/');
  return boxesIn(bytes)
    .filter(({ type }) => type === first)
    .flatMap(({ body }) => (rest.length > 0 ? bodiesAt(body, rest.join('/')) : [body]));
}

export const bodyAt = (bytes: Buffer | undefined, path: string): Buffer | undefined =>
  bodiesAt(bytes, path)[0];

/** Big-endian numbers of `width` bytes each. */
export function numbers(width: 1 | 2 | 4 | 8, ...values: number[]): Buffer {
  const bytes = Buffer.alloc(width * values.length);
  for (const [nth, value] of values.entries()) {
    if (width === 8) bytes.writeBigUInt64BE(BigInt(value), nth * width);
    else bytes.writeUIntBE(value, nth * width, width);
  }
  return bytes;
}

/** A whole box. Text is taken as Latin-1. */
export function box(type: string, ...parts: (Uint8Array | string)[]): Buffer {
  const body = [type, ...parts].map((part) =>
    typeof part === 'string' ? Buffer.from(part, 'latin1') : part,
  );
  const size = body.reduce((sum, part) => sum + part.length, 4);
  return Buffer.concat([numbers(4, size), ...body]);
}

/** Reads `mvhd` or `mdhd`, whose times are wider in version 1. `next` is where other fields start. */
export function clockOf(header: Buffer) {
  const wide = header[0] === 1;
  const scale = header.readUInt32BE(wide ? 20 : 12);
  const ticks = wide ? Number(header.readBigUInt64BE(24)) : header.readUInt32BE(16);
  return { scale, seconds: ticks / scale, next: wide ? 32 : 20 };
}

export function trackId(trak: Buffer): number | undefined {
  const header = bodyAt(trak, 'tkhd');
  return header?.readUInt32BE(header[0] === 1 ? 20 : 12);
}

/** Such as `vide` or `soun`. */
export const handlerOf = (trak: Buffer): string =>
  bodyAt(trak, 'mdia/hdlr')?.toString('latin1', 8, 12) ?? '';

/** Where the boxes in a sample entry of video or sound start. QuickTime has three forms for sound. */
export function entryFieldBytes(handler: string, entry: Buffer): number {
  return handler === 'vide' ? 78 : ([28, 44, 64][entry[9] ?? 0] ?? entry.length);
}

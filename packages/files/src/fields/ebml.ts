// The elements that Matroska is made of, in memory.

/** The elements that are read or written here, by their names in RFC 9559. */
export const ID = {
  EBML: 0x1a45dfa3,
  Void: 0xec,
  Segment: 0x18538067,
  Info: 0x1549a966,
  TimestampScale: 0x2ad7b1,
  Duration: 0x4489,
  Title: 0x7ba9,
  Cluster: 0x1f43b675,
  Timestamp: 0xe7,
  SimpleBlock: 0xa3,
  BlockGroup: 0xa0,
  Block: 0xa1,
  BlockAdditions: 0x75a1,
  BlockMore: 0xa6,
  BlockAdditional: 0xa5,
  BlockDuration: 0x9b,
  DiscardPadding: 0x75a2,
  Tracks: 0x1654ae6b,
  TrackEntry: 0xae,
  TrackNumber: 0xd7,
  TrackUID: 0x73c5,
  TrackType: 0x83,
  DefaultDuration: 0x23e383,
  MaxBlockAdditionID: 0x55ee,
  BlockAdditionMapping: 0x41e4,
  Name: 0x536e,
  Language: 0x22b59c,
  CodecID: 0x86,
  CodecPrivate: 0x63a2,
  ContentEncodings: 0x6d80,
  Video: 0xe0,
  FlagInterlaced: 0x9a,
  FieldOrder: 0x9d,
  StereoMode: 0x53b8,
  AlphaMode: 0x53c0,
  PixelWidth: 0xb0,
  PixelHeight: 0xba,
  PixelCropBottom: 0x54aa,
  PixelCropTop: 0x54bb,
  PixelCropLeft: 0x54cc,
  PixelCropRight: 0x54dd,
  DisplayWidth: 0x54b0,
  DisplayHeight: 0x54ba,
  DisplayUnit: 0x54b2,
  Projection: 0x7670,
  ProjectionType: 0x7671,
  Colour: 0x55b0,
  MatrixCoefficients: 0x55b1,
  ChromaSitingHorz: 0x55b7,
  ChromaSitingVert: 0x55b8,
  Range: 0x55b9,
  TransferCharacteristics: 0x55ba,
  Primaries: 0x55bb,
  MaxCLL: 0x55bc,
  MaxFALL: 0x55bd,
  MasteringMetadata: 0x55d0,
  PrimaryRChromaticityX: 0x55d1,
  Chapters: 0x1043a770,
  EditionEntry: 0x45b9,
  EditionFlagOrdered: 0x45dd,
  ChapterAtom: 0xb6,
  ChapterUID: 0x73c4,
  ChapterTimeStart: 0x91,
  ChapterTimeEnd: 0x92,
  ChapterDisplay: 0x80,
  ChapString: 0x85,
  ChapLanguage: 0x437c,
  Tags: 0x1254c367,
  Tag: 0x7373,
  Targets: 0x63c0,
  TargetTypeValue: 0x68ca,
  TagTrackUID: 0x63c5,
  TagChapterUID: 0x63c4,
  SimpleTag: 0x67c8,
  TagName: 0x45a3,
  TagString: 0x4487,
} as const;

/** The first byte of an EBML number gives its width by its leading zeros. */
export const widthOf = (first = 0xff): number => Math.clz32(first) - 23;

/** The value of an EBML number, without the bit that marks its width. */
export function vintOf(bytes: Buffer): number {
  return bytes.reduce(
    (sum, byte, at) => sum * 256 + (at ? byte : byte & (0xff >> bytes.length)),
    0,
  );
}

/** An EBML number of a given width. */
export function vint(value: number, width: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64BE(BigInt(value) | (1n << BigInt(7 * width)));
  return bytes.subarray(8 - width);
}

/** What some bytes start with. `size` is unknown for a segment or cluster that was written live. */
export function elementHeader(bytes: Buffer) {
  const idWidth = widthOf(bytes[0]);
  const sizeWidth = widthOf(bytes[idWidth]);
  const length = idWidth + sizeWidth;
  if (idWidth > 4 || sizeWidth > 8 || length > bytes.length) return undefined;
  const digits = bytes.subarray(idWidth, length);
  const isUnknown = digits.every((byte, at) => byte === (at ? 0xff : 0x1ff >> sizeWidth));
  const size = isUnknown ? undefined : vintOf(digits);
  return { id: bytes.readUIntBE(0, idWidth), length, sizeWidth, size };
}

/** The children of an element. */
export class Elements {
  readonly #all: { id: number; body: Buffer }[] = [];

  constructor(bytes: Buffer = Buffer.alloc(0)) {
    for (let rest = bytes, next = elementHeader(rest); next; next = elementHeader(rest)) {
      const end = next.length + (next.size ?? 0);
      this.#all.push({ id: next.id, body: rest.subarray(next.length, end) });
      rest = rest.subarray(end);
    }
  }

  bytes(id: number): Buffer | undefined {
    return this.#all.find((one) => one.id === id)?.body;
  }

  child(id: number): Elements {
    return new Elements(this.bytes(id));
  }

  children(id: number): Elements[] {
    return this.#all.filter((one) => one.id === id).map(({ body }) => new Elements(body));
  }

  uint(id: number): number | undefined {
    return this.bytes(id)?.reduce((sum, byte) => sum * 256 + byte, 0);
  }

  /** A UID, which may be too large for a number. */
  uid(id: number): string | undefined {
    return this.bytes(id)?.toString('hex').replace(/^0+/, '') || undefined;
  }

  float(id: number): number | undefined {
    const bytes = this.bytes(id);
    return bytes?.length === 8
      ? bytes.readDoubleBE()
      : bytes?.length
        ? bytes.readFloatBE()
        : undefined;
  }

  text(id: number): string | undefined {
    return this.bytes(id)?.toString().replace(/\0+$/, '');
  }
}

/** A whole element. A number is written as an unsigned integer; without contents there is no element. */
export function element(
  id: number,
  ...parts: (Uint8Array | string | number | undefined)[]
): Buffer {
  const hex = (value: number) => Buffer.from(value.toString(16).replace(/^.(..)*$/, '0$&'), 'hex');
  const body = Buffer.concat(
    parts.map((part) => (typeof part === 'number' ? hex(part) : Buffer.from(part ?? ''))),
  );
  if (body.length === 0) return body;
  return Buffer.concat([hex(id), vint(body.length, body.length < 127 ? 1 : 5), body]);
}

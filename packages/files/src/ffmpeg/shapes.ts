// node-av's objects by their shapes, so that Beamstore builds and type-checks without it.

export interface AvRational {
  num: number;
  den: number;
}

export interface AvChannelLayout {
  order: number;
  nbChannels: number;
  mask: bigint;
}

export interface AvDictionary {
  getAll(): Record<string, string>;
}

/** What codec parameters and frames both say about pictures or sound. */
export interface AvSignal {
  format: number;
  width: number;
  height: number;
  sampleAspectRatio: AvRational;
  colorRange: number;
  colorPrimaries: number;
  colorTrc: number;
  colorSpace: number;
  chromaLocation: number;
  sampleRate: number;
  channelLayout: AvChannelLayout;
}

/** node-av's `Packet`. */
export interface AvPacket {
  streamIndex: number;
  pts: bigint;
  dts: bigint;
  duration: bigint;
  pos: bigint;
  flags: number;
  data: Buffer | null;
  alloc(): void;
  unref(): void;
  free(): void;
  getSideData(type: number): Buffer | null;
  addSideData(type: number, data: Buffer): number;
}

/** node-av's `Frame`. */
export interface AvFrame extends AvSignal {
  pts: bigint;
  bestEffortTimestamp: bigint;
  duration: bigint;
  timeBase: AvRational;
  flags: number;
  pictType: number;
  repeatPict: number;
  nbSamples: number;
  readonly linesize: number[];
  readonly extendedData: Buffer[] | null;
  alloc(): void;
  free(): void;
  getBuffer(align?: number): number;
  fromBuffer(buffer: Buffer): number;
  toBuffer(): Buffer;
  copy(source: AvFrame): number;
  isHwFrame(): boolean;
  getSideData(type: number): Buffer | null;
  newSideData(type: number, size: number): Buffer;
}

/** node-av's `CodecParameters`. */
export interface AvCodecParameters extends AvSignal {
  codecType: number;
  codecId: number;
  codecTag: number;
  extradata: Buffer | null;
  bitRate: bigint;
  bitsPerCodedSample: number;
  bitsPerRawSample: number;
  profile: number;
  level: number;
  frameRate: AvRational;
  frameSize: number;
  initialPadding: number;
  videoDelay: number;
  getAllCodedSideData(): { type: number; data: Buffer }[];
  addCodedSideData(type: number, data: Buffer): number;
}

/** node-av's `Stream`. */
export interface AvStream {
  readonly index: number;
  readonly codecpar: AvCodecParameters;
  timeBase: AvRational;
  startTime: bigint;
  duration: bigint;
  nbFrames: bigint;
  disposition: number;
  sampleAspectRatio: AvRational;
  avgFrameRate: AvRational;
  rFrameRate: AvRational;
  ptsWrapBits: number;
  metadata: AvDictionary | null;
}

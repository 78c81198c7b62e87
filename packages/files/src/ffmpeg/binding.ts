import { createRequire } from 'node:module';
import { BeamstoreError } from '@beamstore/core';
import { reasonOf, systemCode } from '../failures.js';
import type {
  AvChannelLayout,
  AvCodecParameters,
  AvDictionary,
  AvFrame,
  AvPacket,
  AvRational,
  AvStream,
} from './shapes.js';

export interface AvIoContext {
  allocContextWithCallbacks(
    bufferSize: number,
    writeFlag: 0 | 1,
    read: ((size: number) => Promise<Buffer | number>) | null,
    write: ((bytes: Buffer) => number) | null,
    seek: ((offset: bigint, whence: number) => bigint) | null,
  ): void;
  writeSync(bytes: Buffer): void;
  flushSync(): void;
  freeContext(): void;
}

export interface AvFormatContext {
  pb: AvIoContext | null;
  readonly iformat: { name: string | null } | null;
  readonly probeScore: number;
  metadata: AvDictionary | null;
  readonly streams: OwnStream[];
  allocContext(): void;
  setFlags(...flags: number[]): void;
  openInput(url: string, format: null, options: AvDictionary): Promise<number>;
  findStreamInfo(options: null): Promise<number>;
  readFrame(packet: AvPacket): Promise<number>;
  closeInput(): Promise<void>;
  allocOutputContext2(format: null, name: string, path: null): number;
  newStream(codec: null): OwnStream;
  writeHeaderSync(options: AvDictionary): number;
  interleavedWriteFrameSync(packet: AvPacket): number;
  writeTrailerSync(): number;
  freeContext(): void;
}

/** Codec parameters, with the calls that only this package makes. */
export interface OwnParameters extends AvCodecParameters {
  copy(target: OwnParameters): number;
  fromContext(context: AvCodecContext): number;
  toContext(context: AvCodecContext): number;
}

type OwnStream = AvStream & { codecpar: OwnParameters };

export interface AvCodecContext {
  codecType: number;
  allocContext3(codec: null): void;
  getOption(name: string): string | null;
  setOption(name: string, value: string): number;
  freeContext(): void;
}

export interface AvBitstreamFilter {
  readonly inputCodecParameters: OwnParameters;
  readonly outputCodecParameters: OwnParameters;
  inputTimeBase: AvRational;
  alloc(filter: unknown): number;
  init(): number;
  sendPacketSync(packet: AvPacket): number;
  receivePacketSync(packet: AvPacket): number;
  free(): void;
}

/** What is used of `node-av/lib`. */
interface Library {
  FormatContext: new () => AvFormatContext;
  IOContext: new () => AvIoContext;
  CodecContext: new () => AvCodecContext;
  BitStreamFilterContext: new () => AvBitstreamFilter;
  BitStreamFilter: { getByName(name: string): unknown };
  Frame: new () => AvFrame;
  Packet: new () => AvPacket;
  Rational: new (num: number, den: number) => { num: number; den: number };
  Dictionary: { fromObject(entries: Record<string, string>): AvDictionary };
  FFmpegError: { strerror(code: number): string };
  Log: { getLevel(): number; setLevel(level: number): void };
  avGetCodecName(id: number): string | null;
  avGetPixFmtName(format: number): string | null;
  avGetPixFmtFromName(name: string): number;
  avGetSampleFmtName(format: number): string | null;
  avGetSampleFmtFromName(name: string): number;
  avChannelLayoutDescribe(layout: AvChannelLayout): string | null;
}

type Binding = Library & { constants: Record<string, unknown> };

const HOW_TO_INSTALL = 'Install it beside Beamstore: npm install --ignore-scripts node-av@6';

let loaded: Binding | undefined;

/** Loads node-av's low-level API. Its high-level demuxer gives no packets on Node 20. */
export function av(): Binding {
  try {
    const load = createRequire(import.meta.url);
    loaded ??= { ...load('node-av/lib'), constants: load('node-av/constants') } as Binding;
    return loaded;
  } catch (cause) {
    const problem =
      systemCode(cause) === 'MODULE_NOT_FOUND'
        ? 'is not installed'
        : `would not load (${reasonOf(cause)})`;
    throw new BeamstoreError('MISSING_DEPENDENCY', `node-av ${problem}. ${HOW_TO_INSTALL}`, {
      cause,
    });
  }
}

/** Why node-av cannot be used, and how to get it; `undefined` if it can. */
export function whyNoNodeAv(): string | undefined {
  try {
    av();
    return undefined;
  } catch (error) {
    return (error as Error).message.replace(/^MISSING_DEPENDENCY: /, '');
  }
}

export const hasNodeAv = (): boolean => whyNoNodeAv() === undefined;

const LOG_NOTHING = -8;
let silenced = 0;
let usersLevel = 0;

/** FFmpeg complains on the console. The setting is global, so the last to be done puts it back. */
export function silenceLog(): () => void {
  const { Log } = av();
  if (silenced++ === 0) usersLevel = Log.getLevel();
  Log.setLevel(LOG_NOTHING);
  return () => {
    if (--silenced === 0) Log.setLevel(usersLevel);
  };
}

const families = new Map<string, Map<string, number>>();

/** FFmpeg's constants that start with a prefix, by the rest of their names. */
export function constants(prefix: string): ReadonlyMap<string, number> {
  let family = families.get(prefix);
  if (!family) {
    family = new Map();
    for (const [name, value] of Object.entries(av().constants)) {
      if (name.startsWith(prefix) && typeof value === 'number')
        family.set(name.slice(prefix.length), value);
    }
    families.set(prefix, family);
  }
  return family;
}

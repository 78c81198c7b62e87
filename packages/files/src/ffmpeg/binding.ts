import { createRequire } from 'node:module';
import { BeamstoreError } from '@beamstore/core';
import { reasonOf, systemCode } from '../failures.js';
import type { AvChannelLayout, AvDictionary, AvFrame, AvPacket, AvStream } from './shapes.js';

export interface AvIoContext {
  allocContextWithCallbacks(
    bufferSize: number,
    writeFlag: 0,
    read: (size: number) => Promise<Buffer | number>,
    write: null,
    seek: (offset: bigint, whence: number) => bigint,
  ): void;
  freeContext(): void;
}

export interface AvFormatContext {
  pb: AvIoContext | null;
  readonly iformat: { name: string | null } | null;
  readonly probeScore: number;
  readonly metadata: AvDictionary | null;
  readonly streams: AvStream[];
  allocContext(): void;
  setFlags(...flags: number[]): void;
  openInput(url: string, format: null, options: AvDictionary): Promise<number>;
  findStreamInfo(options: null): Promise<number>;
  readFrame(packet: AvPacket): Promise<number>;
  closeInput(): Promise<void>;
}

/** What is used of `node-av/lib`. */
interface Library {
  FormatContext: new () => AvFormatContext;
  IOContext: new () => AvIoContext;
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

/** Whether node-av is installed, and loads. */
export function hasNodeAv(): boolean {
  try {
    return Boolean(av());
  } catch {
    return false;
  }
}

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

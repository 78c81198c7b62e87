import type { StreamKind } from '@beamstore/core';
import type { SourceFile } from '../source-file.js';
import type { DeclaredTrack, ProbeResult } from './probe.js';

type StreamCoding = readonly [kind: StreamKind, codec: string];

const PACKET_BYTES = 188;
const SYNC = 0x47;
const PROGRAM_MAP = 2;
const LANGUAGE = 0x0a;
const REGISTRATION = 0x05;

const STREAM_TYPES: Record<number, StreamCoding> = {
  1: ['video', 'MPEG-1'],
  2: ['video', 'MPEG-2'],
  3: ['audio', 'MPEG audio'],
  4: ['audio', 'MPEG audio'],
  15: ['audio', 'AAC'],
  16: ['video', 'MPEG-4 part 2'],
  17: ['audio', 'AAC in LATM'],
  21: ['data', 'timed metadata'],
  27: ['video', 'H.264'],
  33: ['video', 'JPEG 2000'],
  36: ['video', 'HEVC'],
  51: ['video', 'VVC'],
  128: ['audio', 'Blu-ray PCM'],
  129: ['audio', 'AC-3'],
  130: ['audio', 'DTS'],
  131: ['audio', 'TrueHD'],
  132: ['audio', 'E-AC-3'],
  135: ['audio', 'E-AC-3'],
  144: ['subtitle', 'PGS'],
  234: ['video', 'VC-1'],
};

/** A private stream says what it holds by a descriptor's tag, or by a registered name. */
const DESCRIBED = new Map<number | string, StreamCoding>([
  [0x56, ['subtitle', 'teletext']],
  [0x59, ['subtitle', 'DVB']],
  [0x6a, ['audio', 'AC-3']],
  [0x7a, ['audio', 'E-AC-3']],
  [0x7b, ['audio', 'DTS']],
  ['Opus', ['audio', 'Opus']],
  ['BSSD', ['audio', 'SMPTE 302M']],
  ['AV01', ['video', 'AV1']],
]);

/** Packets are bare, followed by error correction, or preceded by a time of arrival. */
async function layoutOf(file: SourceFile) {
  const start = await file.peek(0, 256);
  if (start[0] === SYNC && start[188] === SYNC) return { offset: 0, stride: 188 };
  if (start[0] === SYNC && start[204] === SYNC) return { offset: 0, stride: 204 };
  return { offset: 4, stride: 192 };
}

/** The first program map section, without its checksum. */
async function findProgramMap(file: SourceFile, offset: number, stride: number) {
  let found: { pid: number; bytes: Buffer } | undefined;
  for (let at = offset; at < file.size; at += stride) {
    const packet = await file.peek(at, PACKET_BYTES);
    const pid = packet.readUInt16BE(1) & 0x1fff;
    const payload = packet.subarray(packet.readUInt8(3) & 0x20 ? 5 + packet.readUInt8(4) : 4);
    const starts = packet.readUInt8(1) & 0x40;
    if (found?.pid === pid) {
      found.bytes = Buffer.concat([found.bytes, payload.subarray(starts ? 1 : 0)]);
    } else if (!found && starts) {
      const section = payload.subarray(1 + (payload[0] ?? 0));
      if (section[0] === PROGRAM_MAP) found = { pid, bytes: section };
    }
    if (!found || found.bytes.length < 3) continue;
    const length = 3 + (found.bytes.readUInt16BE(1) & 0xfff);
    if (found.bytes.length >= length) return found.bytes.subarray(0, length - 4);
  }
  throw file.cutShort('it has no list of tracks (program map)');
}

function trackOf(type: number, descriptors: Buffer): DeclaredTrack {
  let coding = STREAM_TYPES[type];
  let language: string | undefined;
  for (let at = 0; at + 2 <= descriptors.length; at += 2 + descriptors.readUInt8(at + 1)) {
    const tag = descriptors.readUInt8(at);
    const text = descriptors.toString('latin1', at + 2, at + 6);
    if (tag === LANGUAGE) language = /^[a-z]{3}/.exec(text.toLowerCase())?.[0];
    coding ??= DESCRIBED.get(tag === REGISTRATION ? text : tag);
  }
  const [kind, codec] = coding ?? ['data', `stream type 0x${type.toString(16)}`];
  return { kind, id: type, codec, language };
}

/** A track, with the number that its transport packets carry. */
export interface ProgramTrack extends DeclaredTrack {
  pid: number;
}

/** The tracks in a program map section that has no checksum. */
export function programTracks(map: Buffer): ProgramTrack[] {
  const tracks: ProgramTrack[] = [];
  for (let at = 12 + (map.readUInt16BE(10) & 0xfff); at + 5 <= map.length; ) {
    const end = at + 5 + (map.readUInt16BE(at + 3) & 0xfff);
    const pid = map.readUInt16BE(at + 1) & 0x1fff;
    tracks.push({ ...trackOf(map.readUInt8(at), map.subarray(at + 5, end)), pid });
    at = end;
  }
  return tracks;
}

/** Probes MPEG-TS. It declares no length, so a cut between two packets goes unseen. */
export async function probeMpegTs(file: SourceFile): Promise<ProbeResult> {
  const { offset, stride } = await layoutOf(file);
  if (file.size % stride !== 0) throw file.cutShort('it ends inside a transport packet');
  return { tracks: programTracks(await findProgramMap(file, offset, stride)) };
}

// What the tables of MPEG-TS say about its tracks and its service.

import type { StreamKind } from '@beamstore/core';
import type { DeclaredTrack } from './probe.js';

type StreamCoding = readonly [kind: StreamKind, codec: string];

const LANGUAGE = 0x0a;
const REGISTRATION = 0x05;
const SERVICE = 0x48;

/** What the byte after a language says of the sound, as FFmpeg's dispositions. */
const AUDIO_TYPES = ['', 'CLEAN_EFFECTS', 'HEARING_IMPAIRED', 'VISUAL_IMPAIRED'];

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

function trackOf(type: number, descriptors: Buffer): DeclaredTrack {
  let coding = STREAM_TYPES[type];
  let language: string | undefined;
  let purpose: string | undefined;
  for (let at = 0; at + 2 <= descriptors.length; at += 2 + descriptors.readUInt8(at + 1)) {
    const tag = descriptors.readUInt8(at);
    const text = descriptors.toString('latin1', at + 2, at + 6);
    if (tag === LANGUAGE) language = /^[a-z]{3}/.exec(text.toLowerCase())?.[0];
    if (tag === LANGUAGE) purpose = AUDIO_TYPES[text.charCodeAt(3)];
    coding ??= DESCRIBED.get(tag === REGISTRATION ? text : tag);
  }
  const [kind, codec] = coding ?? ['data', `stream type 0x${type.toString(16)}`];
  return { kind, id: type, codec, language, ...(purpose && { disposition: { [purpose]: true } }) };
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

/** DVB text starts with a byte below 32 where it is not Latin. 0x15 is UTF-8. */
function dvbText(bytes: Buffer): string {
  const [first = 32] = bytes;
  const skip = first >= 32 ? 0 : first === 0x10 ? 3 : 1;
  return bytes.toString(first === 0x15 ? 'utf8' : 'latin1', skip);
}

/** What FFmpeg writes when it is given no names. */
const UNNAMED = /^(FFmpeg|Service01|)$/;

/** The names of the first service in a service description section, as FFmpeg's tags. */
export function serviceTags(section: Buffer): Record<string, string> {
  for (let at = 16; at + 5 <= section.length; at += 2 + section.readUInt8(at + 1)) {
    if (section[at] !== SERVICE) continue;
    const nameAt = at + 5 + section.readUInt8(at + 3);
    const tags = {
      service_provider: dvbText(section.subarray(at + 4, nameAt - 1)),
      service_name: dvbText(section.subarray(nameAt, nameAt + (section[nameAt - 1] ?? 0))),
    };
    return Object.fromEntries(Object.entries(tags).filter(([, text]) => !UNNAMED.test(text)));
  }
  return {};
}

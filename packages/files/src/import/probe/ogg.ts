import { opusPreSkip } from '../../fields/codecs.js';
import type { SourceFile } from '../source-file.js';
import type { DeclaredTrack, ProbeResult } from './probe.js';

const FIRST_PAGE = 2;
const LAST_PAGE = 4;

/** How the first packet of each kind of stream starts. */
const SIGNATURES: [string, DeclaredTrack][] = [
  ['\x01vorbis', { kind: 'audio', id: 'vorbis', codec: 'Vorbis' }],
  ['OpusHead', { kind: 'audio', id: 'opus', codec: 'Opus' }],
  ['\x7fFLAC', { kind: 'audio', id: 'flac', codec: 'FLAC' }],
  ['Speex', { kind: 'audio', id: 'speex', codec: 'Speex' }],
  ['\x80theora', { kind: 'video', id: 'theora', codec: 'Theora' }],
  ['OVP80', { kind: 'video', id: 'vp8', codec: 'VP8' }],
  ['fishead', { kind: 'data', id: 'skeleton', codec: 'Skeleton' }],
];

function trackOf(header: Buffer, isChained: boolean): DeclaredTrack {
  const text = header.toString('latin1');
  const known = SIGNATURES.find(([signature]) => text.startsWith(signature))?.[1];
  const track = known ?? { kind: 'data', id: 'unknown', codec: 'unknown' };
  return isChained ? { ...track, id: 'chained', codec: `chained ${track.codec}` } : { ...track };
}

/** Probes Ogg. */
export async function probeOgg(file: SourceFile): Promise<ProbeResult> {
  const tracks: DeclaredTrack[] = [];
  const unfinished = new Map<number, { track: DeclaredTrack; preSkip: number }>();
  let pastFirstPages = false;
  for (let at = 0; at < file.size; ) {
    const page = await file.peek(at, 27 + 255);
    if (page.length < 27 || page.toString('latin1', 0, 4) !== 'OggS') break;
    const flags = page.readUInt8(5);
    const serial = page.readUInt32LE(14);
    const headerSize = 27 + page.readUInt8(26);
    const body = at + headerSize;
    at = page.subarray(27, headerSize).reduce((end, size) => end + size, body);
    if (at > file.size) throw file.cutShort('it ends inside a page');

    if (flags & FIRST_PAGE) {
      const header = await file.peek(body, 16);
      const track = trackOf(header, pastFirstPages);
      tracks.push(track);
      unfinished.set(serial, { track, preSkip: track.id === 'opus' ? opusPreSkip(header) : 0 });
    } else {
      pastFirstPages = true;
    }
    const stream = unfinished.get(serial);
    if (stream && flags & LAST_PAGE) {
      stream.track.end = Number(page.readBigInt64LE(6)) - stream.preSkip;
      unfinished.delete(serial);
    }
  }
  if (unfinished.size > 0 || tracks.length === 0) throw file.cutShort('its last page is missing');
  return { tracks };
}

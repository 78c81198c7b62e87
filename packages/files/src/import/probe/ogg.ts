import { oggPageCrc } from '../../crc.js';
import { opusPreSkip } from '../../fields/codecs.js';
import type { Edit } from '../edits.js';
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

const CAPTURE = Buffer.from('OggS');
const FIXED_BYTES = 27;

/** How many packets come before the sound. */
const HEADER_PACKETS: Record<string, number> = { vorbis: 3, opus: 2 };

/** The page at a position, which may run past the end of the file. */
async function pageAt(file: SourceFile, start: number) {
  const head = await file.peek(start, FIXED_BYTES + 255);
  if (head.length < FIXED_BYTES || !head.subarray(0, 4).equals(CAPTURE)) return undefined;
  const headerSize = FIXED_BYTES + head.readUInt8(26);
  const sizes = head.subarray(FIXED_BYTES, headerSize);
  const size = sizes.reduce((sum, part) => sum + part, headerSize);
  const bytes = Buffer.from(await file.peek(start, size));
  const stated = bytes.readUInt32LE(22);
  const isWhole = oggPageCrc(bytes.fill(0, 22, 26)) === stated;
  return { bytes, sizes, body: bytes.subarray(headerSize), end: start + size, isWhole };
}

type Page = NonNullable<Awaited<ReturnType<typeof pageAt>>>;

/** A page that is cut short, made again of the packets that are whole. */
function shortened({ bytes, sizes, body }: Page): Buffer {
  let [count, length, sum] = [0, 0, 0];
  for (const [nth, size] of sizes.entries()) {
    sum += size;
    if (size < 255 && sum <= body.length) [count, length] = [nth + 1, sum];
  }
  if (count === 0) return Buffer.alloc(0);
  const page = Buffer.concat([bytes.subarray(0, FIXED_BYTES + count), body.subarray(0, length)]);
  page.writeUInt8(count, 26);
  page.writeUInt32LE(oggPageCrc(page), 22);
  return page;
}

/** Whether the comments that a page starts with say more than what wrote them. */
function hasTags({ body }: Page): boolean {
  const start = /^(.vorbis|OpusTags)/.exec(body.toString('latin1', 0, 8))?.[0].length;
  const countAt = start && start + 4 + body.readUInt32LE(start);
  if (!countAt || countAt + 4 > body.length) return false;
  const isEncoder = /^encoder=/i.test(body.toString('latin1', countAt + 8, countAt + 16));
  return body.readUInt32LE(countAt) > (isEncoder ? 1 : 0);
}

/** Probes Ogg. */
export async function probeOgg(file: SourceFile): Promise<ProbeResult> {
  const tracks: DeclaredTrack[] = [];
  const edits: Edit[] = [];
  const needsFfmpeg: string[] = [];
  const open = new Map<number, { track: DeclaredTrack; preSkip: number; next: number }>();
  let pastFirstPages = false;
  for (let at = 0; at < file.size; ) {
    const page = await pageAt(file, at);
    if (!page?.isWhole) {
      const isPage = async (start: number) => Boolean((await pageAt(file, start))?.isWhole);
      const next = await file.find(CAPTURE, at + 1, isPage);
      if (next === undefined && open.size === 0 && !page) break;
      const isCut = next === undefined && (!page || page.end > file.size);
      const end = next ?? file.size;
      if (isCut) file.damage.cutShort(page ? 'it ends inside a page' : 'its last page is missing');
      else file.damage.unreadable(at, end);
      edits.push({ start: at, end, ...(isCut && page && { bytes: shortened(page) }) });
      at = end;
      continue;
    }

    const { bytes, body, sizes } = page;
    const [flags, serial] = [bytes.readUInt8(5), bytes.readUInt32LE(14)];
    const sequence = bytes.readUInt32LE(18);
    if (flags & FIRST_PAGE) {
      const track = trackOf(body.subarray(0, 16), pastFirstPages);
      track.holds = { packets: -(HEADER_PACKETS[String(track.id)] ?? Infinity) };
      tracks.push(track);
      open.set(serial, {
        track,
        preSkip: track.id === 'opus' ? opusPreSkip(body) : 0,
        next: sequence,
      });
    } else {
      pastFirstPages = true;
    }
    const stream = open.get(serial);
    if (stream) {
      const { track } = stream;
      if (sequence > stream.next && edits.length === 0) {
        file.damage.damaged(`pages are missing at byte ${at}`, 'The rest was kept.');
      }
      stream.next = sequence + 1;
      (track.holds as { packets: number }).packets += sizes.filter((size) => size < 255).length;
      if (sequence === 1 && track !== tracks[0] && hasTags(page)) {
        needsFfmpeg.push(`the tags of track ${tracks.indexOf(track)}`);
      }
      if (flags & LAST_PAGE) {
        track.end = Number(bytes.readBigInt64LE(6)) - stream.preSkip;
        open.delete(serial);
      }
    }
    at = page.end;
  }
  if (tracks.length === 0) throw file.damage.beyondSalvage('it ends inside its first page');
  if (open.size > 0) file.damage.cutShort('its last page is missing');
  return { tracks, edits, needsFfmpeg };
}

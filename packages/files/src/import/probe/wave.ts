import { layoutFields } from '../../fields/channel-layout.js';
import type { Edit } from '../edits.js';
import type { SourceFile } from '../source-file.js';
import { type DeclaredTrack, joinedAt, type ProbeResult, readOutline } from './probe.js';

/** Chunks that demuxers read, or that only pad or sum up the sound. */
const ACCOUNTED_FOR = /^(fmt |data|ds64|fact|id3 |junk|pad |fllr|peak|levl|LISTINFO)/i;

/** Other chunks are stored with the format, up to this much in all. */
const MAX_KEPT_BYTES = 2 ** 22;

const EXTENSIBLE = 0xfffe;
const TO_THE_END = Buffer.alloc(4, 0xff);

/** A program that writes to a pipe cannot go back to set the size, and gives about the most it can. */
const isPlaceholder = (size: number) =>
  [2 ** 31, 2 ** 32].some((most) => size <= most && size >= most - 2 ** 17);

const isChunk = (header: Buffer) => /^\w[\w ]{3}/.test(header.toString('latin1', 0, 4));

/** Probes WAV, with its big-endian and 64-bit forms. */
export async function probeWave(file: SourceFile): Promise<ProbeResult> {
  const form = (await file.peek(0, 4)).toString('latin1');
  const sizeIn = (chunk: Buffer) => chunk[form === 'RIFX' ? 'readUInt32BE' : 'readUInt32LE'](4);
  const track: DeclaredTrack = { kind: 'audio', codec: 'not PCM' };
  const result = { tracks: [track], warnings: [] as string[], edits: [] as Edit[] };
  const chunks: { id: string; data: Buffer }[] = [];
  let room = form === 'RIFX' ? 0 : MAX_KEPT_BYTES;
  let longSize: number | undefined;
  let hasSound = false;

  /** Whether the sound goes on past its stated end, as when a recorder stopped before it set that. */
  async function goesOn(end: number): Promise<boolean> {
    const next = await file.peek(end - 1, 12);
    // Some writers leave out the byte that pads a chunk to an even size.
    const fits = (chunk: Buffer) => isChunk(chunk) && end + sizeIn(chunk) <= file.size;
    const isTag = /^.?(TAG|ID3|APE|RIFF|LIST|id3 )/s.test(next.toString('latin1'));
    if (next.length < 12 || isTag || fits(next) || fits(next.subarray(1))) return false;
    return file.size - end > 2 ** 12 || (await file.peek(end, 2 ** 12)).some(Boolean);
  }

  for (let at = 12; at + 8 <= file.size; ) {
    const chunk = await file.peek(at, 32);
    const id = chunk.toString('latin1', 0, 4);
    let size = sizeIn(chunk);
    const start = at + 8;
    if (id === 'RIFF') result.edits.push(joinedAt(file, at));
    if (id === 'RIFF' || (hasSound && (!isChunk(chunk) || start + size > file.size))) break;
    if (id === 'ds64' && chunk.length >= 24) longSize = Number(chunk.readBigUInt64LE(16));
    if (id === 'fmt ' && chunk.length === 32 && chunk.readUInt16LE(8) === EXTENSIBLE) {
      track.codecpar = layoutFields(chunk.readUInt32LE(28), chunk.readUInt16LE(10));
    }
    if (id === 'data' && !hasSound) {
      hasSound = true;
      size = longSize ?? size;
      const isOpen = longSize === undefined ? isPlaceholder(size) : !Number.isSafeInteger(size);
      const missing = start + size - file.size;
      if (missing > 0 && !isOpen) file.damage.cutShort(`it lacks ${missing} bytes`);
      if (missing < 0 && (await goesOn(start + size + (size % 2)))) {
        if (size > 0 && !isOpen) {
          result.warnings.push(`The ${-missing} bytes after the stated end were stored as sound.`);
        }
        size = file.size;
        // Mediabunny and FFmpeg both read to the end of the file when the sizes are at their most.
        const longest = Buffer.from('ffffffffffffff7f'.repeat(2), 'hex');
        if (longSize !== undefined) result.edits.push({ start: 20, end: 36, bytes: longest });
        result.edits.push({ start: at + 4, end: start, bytes: TO_THE_END });
      }
    } else if (id === 'data' || !ACCOUNTED_FOR.test(id + chunk.toString('latin1', 8, 12))) {
      if (size <= room && id !== 'data') {
        chunks.push({ id, data: await readOutline(file, start, start + size) });
        room -= size + 64;
      } else if (result.warnings.length < 16) {
        result.warnings.push(`The chunk ${JSON.stringify(id)} of ${size} bytes was left out.`);
      }
    }
    at = start + size + (size % 2);
  }
  if (!hasSound) throw file.damage.beyondSalvage('it ends before its sound starts');
  // Mediabunny would stop where the outer size says, which may be too early.
  const outer = sizeIn(await file.peek(0, 8));
  if (outer + 8 < file.size) result.edits.push({ start: 4, end: 8, bytes: TO_THE_END });
  return { ...result, ...(chunks.length > 0 && { fields: { chunks } }) };
}

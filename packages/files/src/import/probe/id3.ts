import type { TimedChapter } from '../../fields/chapters.js';
import type { SourceFile } from '../source-file.js';

const HEADER_BYTES = 10;

/** ID3v2 leaves the top bit of each byte of a size clear. */
const sizeOf = (bytes: Buffer) => bytes.reduce((size, byte) => size * 128 + byte, 0);

/** Where the audio starts, after any ID3v2 tags. It is past the end if the file stops inside them. */
export async function skipId3(file: SourceFile, start: number): Promise<number> {
  for (let at = start; ; ) {
    const header = await file.peek(at, HEADER_BYTES);
    if (header.length < HEADER_BYTES || header.toString('latin1', 0, 3) !== 'ID3') return at;
    const hasFooter = header.readUInt8(5) & 0x10;
    at += (hasFooter ? 2 : 1) * HEADER_BYTES + sizeOf(header.subarray(6));
  }
}

/** Where a file's first audio starts. */
export async function audioStart(file: SourceFile): Promise<number> {
  const start = await skipId3(file, 0);
  if (start > file.size) throw file.damage.beyondSalvage('it ends inside its tags');
  return start;
}

function* framesIn(bytes: Buffer, version: number) {
  for (let at = 0; at + HEADER_BYTES <= bytes.length && bytes[at]; ) {
    const size =
      version === 4 ? sizeOf(bytes.subarray(at + 4, at + 8)) : bytes.readUInt32BE(at + 4);
    const id = bytes.toString('latin1', at, at + 4);
    at += HEADER_BYTES + size;
    yield { id, body: bytes.subarray(at - size, at) };
  }
}

function textOf(body: Buffer): string {
  const wide = body[0] === 2 || body[1] === 0xfe ? 'utf-16be' : 'utf-16le';
  const encoding = ['latin1', wide, wide][body[0] ?? 0] ?? 'utf-8';
  return new TextDecoder(encoding).decode(body.subarray(1)).replace(/\0+$/, '');
}

/** The chapters in the ID3v2 tag at the start of a file. Mediabunny keeps one frame of each kind. */
export async function id3Chapters(file: SourceFile) {
  const tag = await file.read(0, await audioStart(file));
  const version = tag[3] ?? 0;
  const chapters: TimedChapter[] = [];
  const others = new Set<string>();
  for (const { id, body } of version < 3 ? [] : framesIn(tag.subarray(HEADER_BYTES), version)) {
    const fields = body.subarray(body.indexOf(0) + 1);
    if (id !== 'CHAP' || fields.length < 16) continue;
    const metadata: Record<string, string> = {};
    for (const part of framesIn(fields.subarray(16), version)) {
      if (part.id === 'TIT2') metadata.title = textOf(part.body);
      else others.add(part.id.replace(/\W/g, '?'));
    }
    const [start, end] = [fields.readUInt32BE(0) / 1000, fields.readUInt32BE(4) / 1000];
    chapters.push({ start, end, metadata });
  }
  const lost = `The chapters' links, pictures or notes (${[...others].join(', ')}) were left out.`;
  return {
    chapters: chapters.sort((a, b) => a.start - b.start),
    warnings: others.size > 0 ? [lost] : [],
  };
}

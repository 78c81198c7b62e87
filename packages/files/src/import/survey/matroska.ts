import type { StreamKind } from '@beamstore/core';
import type { SourceFile } from '../source-file.js';
import { CHAPTERS_LEFT_OUT, type DeclaredTrack, type Survey } from './survey.js';

const SEGMENT = 0x18538067;
const TRACKS = 0x1654ae6b;
const CHAPTERS = 0x1043a770;
const TRACK_ENTRY = 0xae;
const TRACK_TYPE = 0x83;
const CODEC_ID = 0x86;
const LANGUAGE = 0x22b59c;

const KINDS: Record<number, StreamKind> = { 1: 'video', 2: 'audio', 17: 'subtitle' };

interface Element {
  id: number;
  /** Where its contents start. */
  start: number;
  /** Unknown for a segment or cluster that was written live. */
  end: number | undefined;
}

/** The first byte of an EBML number gives its width by its leading zeros. */
const widthOf = (first = 0xff) => Math.clz32(first) - 23;

/** The element at a position; `undefined` where there is padding or junk. */
async function elementAt(file: SourceFile, at: number): Promise<Element | undefined> {
  const header = await file.peek(at, 12);
  const idWidth = widthOf(header[0]);
  const sizeWidth = widthOf(header[idWidth]);
  if (idWidth > 4 || sizeWidth > 8) return undefined;
  const start = at + idWidth + sizeWidth;
  if (start > file.size) throw file.cutShort('it ends inside a header');

  const digits = header.subarray(idWidth, idWidth + sizeWidth).toString('hex');
  const unknown = (1n << BigInt(7 * sizeWidth)) - 1n;
  const size = BigInt(`0x${digits}`) & unknown;
  const end = size === unknown ? undefined : start + Number(size);
  if (end !== undefined && end > file.size)
    throw file.cutShort(`it lacks ${end - file.size} bytes`);
  return { id: header.readUIntBE(0, idWidth), start, end };
}

/** The elements of a span. Those of an element of unknown size follow it, as if beside it. */
async function* elementsIn(file: SourceFile, span: Omit<Element, 'id'>): AsyncGenerator<Element> {
  for (let at = span.start; at < (span.end ?? file.size); ) {
    const element = await elementAt(file, at);
    // Past the end of a span of unknown size there may be padding, or a tag.
    if (!element && span.end === undefined) return;
    if (!element) throw new Error(`it has damage at byte ${at}`);
    yield element;
    at = element.end ?? element.start;
  }
}

async function trackOf(file: SourceFile, entry: Element): Promise<DeclaredTrack> {
  const fields = new Map<number, Buffer>();
  for await (const { id, start, end = start } of elementsIn(file, entry)) {
    fields.set(id, await file.peek(start, Math.min(end - start, 64)));
  }
  const text = (id: number) => fields.get(id)?.toString('latin1').replace(/\0+$/, '');
  const id = text(CODEC_ID) ?? '';
  const kind = KINDS[fields.get(TRACK_TYPE)?.at(-1) ?? 0] ?? 'data';
  return { kind, id, codec: id, language: text(LANGUAGE) };
}

/** Surveys MKV and WebM. */
export async function surveyMatroska(file: SourceFile): Promise<Survey> {
  for await (const segment of elementsIn(file, { start: 0, end: undefined })) {
    if (segment.id !== SEGMENT) continue;
    const tracks: DeclaredTrack[] = [];
    const warnings = new Set<string>();
    for await (const element of elementsIn(file, segment)) {
      if (element.id === CHAPTERS) warnings.add(CHAPTERS_LEFT_OUT);
      if (element.id !== TRACKS || tracks.length > 0) continue;
      for await (const entry of elementsIn(file, element)) {
        if (entry.id === TRACK_ENTRY) tracks.push(await trackOf(file, entry));
      }
    }
    return { tracks, warnings: [...warnings] };
  }
  throw file.cutShort('it ends after its header');
}

import type { StreamKind } from '@beamstore/core';
import { isTrackTag } from '../../fields/tags.js';
import type { SourceFile } from '../source-file.js';
import { CHAPTERS_LEFT_OUT, type DeclaredTrack, type ProbeResult } from './probe.js';

const SEGMENT = 0x18538067;
const TRACKS = 0x1654ae6b;
const CHAPTERS = 0x1043a770;
const TRACK_ENTRY = 0xae;
const TRACK_NUMBER = 0xd7;
const TRACK_TYPE = 0x83;
const CODEC_ID = 0x86;
const LANGUAGE = 0x22b59c;
const TRACK_UID = 0x73c5;
const TAGS = 0x1254c367;
const TAG = 0x7373;
const TARGETS = 0x63c0;
const TAG_TRACK_UID = 0x63c5;
const SIMPLE_TAG = 0x67c8;
const TAG_NAME = 0x45a3;
const TAG_STRING = 0x4487;
const CLUSTER = 0x1f43b675;
const BLOCK_GROUP = 0xa0;
const BLOCK = 0xa1;
const DISCARD_PADDING = 0x75a2;

const MAX_FIELD_BYTES = 2 ** 20;

/** How far from the end a track's last block is looked for. Each cluster lasts a second or more. */
const LAST_CLUSTERS = 16;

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

async function fieldsOf(file: SourceFile, parent: Element): Promise<Map<number, Buffer>> {
  const fields = new Map<number, Buffer>();
  for await (const { id, start, end = start } of elementsIn(file, parent)) {
    fields.set(id, await file.peek(start, Math.min(end - start, MAX_FIELD_BYTES)));
  }
  return fields;
}

const textOf = (field: Buffer | undefined) => field?.toString().replace(/\0+$/, '');
const uidOf = (field: Buffer | undefined) => field?.toString('hex').replace(/^0+/, '');

async function trackOf(file: SourceFile, entry: Element) {
  const fields = await fieldsOf(file, entry);
  const id = textOf(fields.get(CODEC_ID)) ?? '';
  const kind = KINDS[fields.get(TRACK_TYPE)?.at(-1) ?? 0] ?? 'data';
  const language = textOf(fields.get(LANGUAGE));
  const number = fields.get(TRACK_NUMBER)?.at(-1);
  return { kind, id, codec: id, language, number, uid: uidOf(fields.get(TRACK_UID)) };
}

/** The blocks in a span that are trimmed at their end: the track's number, and the seconds. */
async function* paddingsIn(
  file: SourceFile,
  span: Omit<Element, 'id'>,
): AsyncGenerator<{ number: number; seconds: number }> {
  for await (const element of elementsIn(file, span)) {
    if (element.end === undefined) continue;
    if (element.id === CLUSTER) yield* paddingsIn(file, element);
    if (element.id !== BLOCK_GROUP) continue;
    const fields = await fieldsOf(file, element);
    const [first = 0] = fields.get(BLOCK) ?? [];
    const padding = fields.get(DISCARD_PADDING);
    // A negative one trims the block's start.
    if (!padding?.length || padding.readInt8(0) < 0 || widthOf(first) !== 1) continue;
    yield { number: first & 0x7f, seconds: Number(`0x${padding.toString('hex')}`) / 1e9 };
  }
}

/** The text tags that are about one track, each with that track's UID. */
async function* trackTagsIn(file: SourceFile, tags: Element) {
  for await (const tag of elementsIn(file, tags)) {
    if (tag.id !== TAG) continue;
    let uid: string | undefined;
    for await (const part of elementsIn(file, tag)) {
      if (part.id === TARGETS) uid = uidOf((await fieldsOf(file, part)).get(TAG_TRACK_UID));
      if (part.id !== SIMPLE_TAG || !uid) continue;
      const fields = await fieldsOf(file, part);
      const [name, text] = [textOf(fields.get(TAG_NAME)), textOf(fields.get(TAG_STRING))];
      if (name && text && isTrackTag(name)) yield { uid, name, text };
    }
  }
}

/** Probes MKV and WebM. */
export async function probeMatroska(file: SourceFile): Promise<ProbeResult> {
  for await (const segment of elementsIn(file, { start: 0, end: undefined })) {
    if (segment.id !== SEGMENT) continue;
    const tracks: (DeclaredTrack & Awaited<ReturnType<typeof trackOf>>)[] = [];
    let clusters: Element[] = [];
    const tagLists: Element[] = [];
    const warnings = new Set<string>();
    for await (const element of elementsIn(file, segment)) {
      if (element.id === CHAPTERS) warnings.add(CHAPTERS_LEFT_OUT);
      if (element.id === TAGS) tagLists.push(element);
      if (element.id === CLUSTER) clusters = [...clusters.slice(1 - LAST_CLUSTERS), element];
      if (element.id !== TRACKS || tracks.length > 0) continue;
      for await (const entry of elementsIn(file, element)) {
        if (entry.id === TRACK_ENTRY) tracks.push(await trackOf(file, entry));
      }
    }
    for (const list of tagLists) {
      for await (const { uid, name, text } of trackTagsIn(file, list)) {
        const track = tracks.find((one) => one.uid === uid);
        if (track) track.tags = { ...track.tags, [name]: text };
      }
    }
    if (clusters[0] && tracks.some(({ kind }) => kind === 'audio')) {
      const tail = { start: clusters[0].start, end: segment.end };
      for await (const { number, seconds } of paddingsIn(file, tail)) {
        const track = tracks.find((one) => one.number === number);
        if (track) track.padding = seconds;
      }
    }
    return { tracks, warnings: [...warnings] };
  }
  throw file.cutShort('it ends after its header');
}

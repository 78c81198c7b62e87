// Follows the elements of a Matroska file to its end, without reading the packets in its blocks.

import { Elements, elementHeader, ID, vint, vintOf, widthOf } from '../../fields/ebml.js';
import type { Edit } from '../edits.js';
import type { SourceFile } from '../source-file.js';
import { joinedAt, readOutline } from './probe.js';

/** Elements whose contents are wanted. */
const OUTLINE: number[] = [ID.Info, ID.Tracks, ID.Chapters, ID.Tags];

/** All else that may stand in a segment or a cluster. Anything other is damage. */
const OTHERS = [
  ...[ID.Timestamp, ID.SimpleBlock, ID.BlockGroup, ID.Void],
  ...[0x114d9b74, 0x1c53bb6b, 0x1941a469, 0xbf, 0xa7, 0xab, 0xaf, 0x5854],
];

const CLUSTER_MARK = Buffer.from('1f43b675', 'hex');

/** Further than this into some damage, the rest of a cluster is not searched for whole blocks. */
const MAX_SEARCH_BYTES = 2 ** 25;

interface Placed {
  id: number;
  at: number;
  /** Where its contents start. */
  start: number;
  /** Unknown for a segment or cluster that was written live. */
  end: number | undefined;
  sizeWidth: number;
}

/** A block, which holds one packet or, if it is laced, several. */
export interface Block {
  track: number;
  ticks: number;
  packets: number;
  /** Where its payload is in the file. */
  start: number;
  end: number;
  /** The other elements of its group, if it has one. */
  group: Elements | undefined;
}

async function elementAt(file: SourceFile, at: number): Promise<Placed | undefined> {
  const header = elementHeader(await file.peek(at, 12));
  if (!header) return undefined;
  const { id, length, size, sizeWidth } = header;
  return {
    id,
    at,
    start: at + length,
    end: size === undefined ? size : at + length + size,
    sizeWidth,
  };
}

async function blockOf(file: SourceFile, outer: Placed, time: number): Promise<Block | undefined> {
  let inner = outer.id === ID.SimpleBlock ? outer : undefined;
  const others: Buffer[] = [];
  for (let at = outer.start; outer.id === ID.BlockGroup && at < (outer.end ?? 0); ) {
    const part = await elementAt(file, at);
    if (!part?.end || part.end > (outer.end ?? 0)) return undefined;
    if (part.id === ID.Block) inner = part;
    else others.push(await file.peek(at, part.end - at));
    at = part.end;
  }
  const head = inner && (await file.peek(inner.start, 12));
  const width = widthOf(head?.[0]);
  if (!inner?.end || !head || width > 8 || inner.start + width + 3 > inner.end) return undefined;
  return {
    track: vintOf(head.subarray(0, width)),
    ticks: time + head.readInt16BE(width),
    packets: head.readUInt8(width + 2) & 6 ? 1 + (head[width + 3] ?? 0) : 1,
    start: inner.start + width + 3,
    end: inner.end,
    group: others.length > 0 ? new Elements(Buffer.concat(others)) : undefined,
  };
}

function nextCluster(file: SourceFile, start: number): Promise<number | undefined> {
  return file.find(CLUSTER_MARK, start, async (at) => {
    const cluster = await elementAt(file, at);
    const first = cluster && (await elementAt(file, cluster.start));
    return first?.id === ID.Timestamp || first?.id === 0xbf;
  });
}

/** The first place from which blocks follow each other exactly to the end of their cluster. */
async function nextBlock(file: SourceFile, start: number, end: number): Promise<number> {
  const from = Math.max(start, end - MAX_SEARCH_BYTES);
  const bytes = await file.read(from, end - from);
  const leadsToEnd = new Set([bytes.length]);
  let first = bytes.length;
  for (let at = bytes.length - 6; at >= 0; at--) {
    if (bytes[at] !== ID.SimpleBlock && bytes[at] !== ID.BlockGroup) continue;
    const { length = 0, size = 0 } = elementHeader(bytes.subarray(at, at + 12)) ?? {};
    const next = bytes[at + length] ?? 0;
    const isLikely = bytes[at] === ID.SimpleBlock ? next > 0x80 && next < 0xa0 : next === ID.Block;
    if (!isLikely || size < 4 || !leadsToEnd.has(at + length + size)) continue;
    leadsToEnd.add(at);
    first = at;
  }
  return from + first;
}

/** The edit that has an element end somewhere else. */
function resized({ start, sizeWidth }: Placed, end: number): Edit[] {
  const fits = end - start < 2 ** (7 * sizeWidth) - 1;
  return fits
    ? [{ start: start - sizeWidth, end: start, bytes: vint(end - start, sizeWidth) }]
    : [];
}

/** The edit that makes padding of a stretch. The file's own positions stay right. */
function voided(start: number, end: number): Edit[] {
  const width = Math.min(end - start - 1, 8);
  if (width < 1) return [];
  const bytes = Buffer.concat([Buffer.of(ID.Void), vint(end - start - 1 - width, width)]);
  return [{ start, end: start + bytes.length, bytes }];
}

/** Gives each whole block to `onBlock`, with the outline as far as it has been read. */
export async function walkMatroska(
  file: SourceFile,
  onBlock: (block: Block, outline: ReadonlyMap<number, Elements[]>) => void,
) {
  const outline = new Map<number, Elements[]>();
  const edits: Edit[] = [];
  let segment: Placed | undefined;
  let cluster: Placed | undefined;
  let time = 0;
  /** A block is whole only if an element follows it. */
  let pending: { block: Block; at: number } | undefined;
  const settle = () => {
    if (pending) onBlock(pending.block, outline);
    pending = undefined;
  };

  /** Gives where to go on after what is no whole element; `undefined` at the end of the media. */
  async function recover(at: number, isCut: boolean): Promise<number | undefined> {
    const next = await nextCluster(file, at + 1);
    const inCluster = cluster?.end !== undefined && at < cluster.end;
    const statedEnd = Math.max(segment?.end ?? 0, cluster?.end ?? 0);
    if (
      next === undefined &&
      (isCut || statedEnd > file.size) &&
      file.size - at < MAX_SEARCH_BYTES
    ) {
      const lack = statedEnd - file.size;
      file.damage.cutShort(lack > 0 ? `it lacks ${lack} bytes` : 'it ends inside a block');
      edits.push({ start: at, end: file.size });
      return undefined;
    }
    // After the end there may be padding, or a tag.
    if (next === undefined && at >= statedEnd) return undefined;
    const from = pending?.at ?? at;
    pending = undefined;
    const limit = next ?? file.size;
    // Blocks count their time from their cluster's, so those of a cluster that is gone are of no use.
    const ownEnd = inCluster && cluster?.end && (cluster.end === next || !next) ? cluster.end : 0;
    const resume = ownEnd && ownEnd <= file.size ? await nextBlock(file, at + 1, ownEnd) : limit;
    file.damage.unreadable(from, resume);
    if (cluster?.end && from < cluster.end && resume === limit)
      edits.push(...resized(cluster, from));
    if (segment?.end && segment.end < file.size) {
      edits.push(...resized(segment, file.size));
      segment = { ...segment, end: file.size };
    }
    edits.push(...voided(from, resume));
    return resume;
  }

  for (let at: number | undefined = 0; at !== undefined && at < file.size; ) {
    const found: Placed | undefined = await elementAt(file, at);
    if (found?.id === ID.EBML && segment) {
      edits.push(joinedAt(file, at));
      break;
    }
    if (found?.id === ID.Cluster || (found?.id === ID.Segment && !segment)) {
      settle();
      if (found.id === ID.Cluster) cluster = found;
      else segment = found;
      at = found.start;
      continue;
    }
    const isKnown = found && (OUTLINE.includes(found.id) || OTHERS.includes(found.id) || !segment);
    const end = isKnown ? (found.end ?? Infinity) : Infinity;
    const isBlock = found?.id === ID.SimpleBlock || found?.id === ID.BlockGroup;
    const block = found && isBlock && end <= file.size && (await blockOf(file, found, time));
    if (!found || end > file.size || (isBlock && !block)) {
      at = await recover(
        at,
        isKnown
          ? end > file.size
          : !found && file.size - at < 12 && (await file.peek(at, 1))[0] !== 0,
      );
      continue;
    }
    settle();
    if (block) pending = { block, at };
    if (found.id === ID.Timestamp) {
      time = new Elements(await file.peek(at, Math.min(end - at, 20))).uint(ID.Timestamp) ?? 0;
    }
    if (OUTLINE.includes(found.id)) {
      const contents = new Elements(await readOutline(file, found.start, end));
      outline.set(found.id, [...(outline.get(found.id) ?? []), contents]);
    }
    at = end;
  }
  settle();
  const lack = Math.max(segment?.end ?? 0, cluster?.end ?? 0) - file.size;
  if (lack > 0) file.damage.cutShort(`it lacks ${lack} bytes`);
  return { outline, edits };
}

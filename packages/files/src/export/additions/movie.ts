// Adds to the index of MP4 or MOV: chapters, and what a track says about its pictures and speakers.

import type { StoredStream } from '@beamstore/core';
import {
  bodiesAt,
  bodyAt,
  box,
  boxesIn,
  boxHeader,
  clockOf,
  entryFieldBytes,
  handlerOf,
  numbers,
  trackId,
} from '../../fields/boxes.js';
import { LAYOUT_BY_MASK, maskToState } from '../../fields/channel-layout.js';
import { colourCode } from '../../fields/colour.js';
import { flagsOf, ROLES } from '../../fields/disposition.js';
import {
  CHROMATICITY_SCALE,
  FIELD_ORDERS,
  LUMINANCE_SCALE,
  lightLevelsOf,
  masteringOf,
} from '../../fields/picture.js';
import { sideData } from '../../fields/side-data.js';
import type { ExportDestination } from '../destination.js';
import type { FileContents } from '../file-contents.js';
import { ratioOf } from '../frame-rate.js';
import { chapterList, chapterTrack } from './movie-chapters.js';
import { spliced } from './splice.js';

const fitted = (value: number, bits: number) => Math.min(Math.round(value), 2 ** bits - 1);

function colourBoxes(stream: StoredStream, isQuickTime: boolean): Buffer[] {
  const { codecpar = {} } = stream;
  const codes = (['color_primaries', 'color_trc', 'color_space'] as const).map((field) =>
    colourCode(codecpar, field),
  );
  const isFull = codecpar.color_range === 'pc';
  const range = isQuickTime ? '' : numbers(1, isFull ? 0x80 : 0);
  const profile = sideData(stream, 'ICC_PROFILE');
  const isStated = codes.some((code) => code !== undefined);
  return [
    ...(isStated
      ? [
          box(
            'colr',
            isQuickTime ? 'nclc' : 'nclx',
            numbers(2, ...codes.map((code) => code ?? 2)),
            range,
          ),
        ]
      : []),
    ...(profile ? [box('colr', 'prof', profile)] : []),
  ];
}

/** The boxes for a track's sample entry. They replace any of the same types. */
function entryBoxes(stream: StoredStream, isQuickTime: boolean): Buffer[] {
  const kept = Object.entries(Object(stream.boxes)).filter(
    ([type, body]) => type.length === 4 && body instanceof Uint8Array,
  );
  const boxes = [
    ...kept.map(([type, body]) => box(type, body as Uint8Array)),
    ...colourBoxes(stream, isQuickTime),
  ];
  // Mediabunny leaves out a square shape. H.264 and HEVC state it themselves.
  const { name, sample_aspect_ratio: shape } = stream.codecpar ?? {};
  if (ratioOf(shape) === 1 && name !== 'h264' && name !== 'hevc')
    boxes.push(box('pasp', numbers(4, 1, 1)));
  const display = masteringOf(stream);
  if (display) {
    const { chromaticities = [], luminances = [] } = display;
    const colours = [2, 3, 4, 5, 0, 1, 6, 7].map((nth) =>
      fitted((chromaticities[nth] ?? 0) * CHROMATICITY_SCALE, 16),
    );
    const light = [1, 0].map((nth) => fitted((luminances[nth] ?? 0) * LUMINANCE_SCALE, 32));
    boxes.push(box('mdcv', numbers(2, ...colours), numbers(4, ...light)));
  }
  const levels = lightLevelsOf(stream);
  if (levels) boxes.push(box('clli', numbers(2, ...levels.map((level) => fitted(level, 16)))));
  const order = FIELD_ORDERS[`${stream.codecpar?.field_order}`];
  if (typeof order === 'number' && (order > 0 || isQuickTime))
    boxes.push(box('fiel', numbers(1, order ? 2 : 1, order)));
  const mask = maskToState(stream.codecpar);
  if (mask && !Object(stream.boxes).chan)
    boxes.push(box('chan', numbers(4, 0, LAYOUT_BY_MASK, mask, 0)));
  return boxes;
}

function roleBoxes(stream: StoredStream): Buffer[] {
  const roles = new Set(flagsOf(stream).flatMap((flag) => ROLES[flag] ?? []));
  return [...roles].map((role) => box('kind', numbers(4, 0), `urn:mpeg:dash:role:2011\0${role}\0`));
}

/** Boxes with some added in place of those of the same types. */
function merged(bytes: Buffer, added: readonly Buffer[]): Buffer {
  const types = added.map((one) => one.toString('latin1', 4, 8));
  const kept = boxesIn(bytes).filter(({ type }) => !types.includes(type));
  return Buffer.concat([...kept.map(({ type, body }) => box(type, body)), ...added]);
}

/** Boxes with the one at a path changed. It is made if it is not there. */
function changed(bytes: Buffer, path: string, change: (body: Buffer) => Buffer): Buffer {
  const [first = '', ...rest] = path.split('/');
  const boxes = boxesIn(bytes);
  if (!boxes.some(({ type }) => type === first)) boxes.push({ type: first, body: Buffer.alloc(0) });
  const inner = (body: Buffer) =>
    rest.length > 0 ? changed(body, rest.join('/'), change) : change(body);
  return Buffer.concat(
    boxes.map(({ type, body }) => box(type, type === first ? inner(body) : body)),
  );
}

const withBoxes = (bytes: Buffer, path: string, added: readonly Buffer[]) =>
  added.length === 0 ? bytes : changed(bytes, path, (body) => merged(body, added));

function withEntryBoxes(trak: Buffer, added: readonly Buffer[]): Buffer {
  if (added.length === 0) return trak;
  return changed(trak, 'mdia/minf/stbl/stsd', (stsd) => {
    const entries = boxesIn(stsd.subarray(8)).map(({ type, body }) => {
      const fieldBytes = entryFieldBytes(handlerOf(trak), body);
      return box(type, body.subarray(0, fieldBytes), merged(body.subarray(fieldBytes), added));
    });
    return Buffer.concat([stsd.subarray(0, 8), ...entries]);
  });
}

interface TrackAdditions {
  entry: Buffer[];
  roles: Buffer[];
}

/** What takes the place of a `moov` box. Chapters get a track where its `position` is the file's end. */
function rewritten(
  moov: Buffer,
  tracks: readonly TrackAdditions[],
  { chapters }: FileContents,
  position?: number,
): Buffer {
  const header = bodyAt(moov, 'mvhd');
  const id = 1 + Math.max(...bodiesAt(moov, 'trak').map((trak) => trackId(trak) ?? 0));
  const own =
    header && position !== undefined && chapters.length > 0
      ? chapterTrack(chapters, { id, movieScale: clockOf(header).scale, position })
      : undefined;
  // The header ends with the number for a next track.
  if (own) header?.writeUInt32BE(id + 1, header.length - 4);
  const left = [...tracks];
  const lastTrak = boxesIn(moov).findLastIndex(({ type }) => type === 'trak');
  const boxes = boxesIn(moov).flatMap(({ type, body }, nth) => {
    const track = type === 'trak' ? left.shift() : undefined;
    let bytes = track ? withBoxes(withEntryBoxes(body, track.entry), 'udta', track.roles) : body;
    if (track && own) bytes = withBoxes(bytes, 'tref', [box('chap', numbers(4, id))]);
    return [box(type, bytes), ...(own && nth === lastTrak ? [own.trak] : [])];
  });
  const body = withBoxes(
    Buffer.concat(boxes),
    'udta',
    chapters.length > 0 ? [chapterList(chapters)] : [],
  );
  return Buffer.concat([own?.mdat ?? Buffer.alloc(0), box('moov', body)]);
}

/** Makes padding of the index of fragments that ends a stream. Its positions are no longer right. */
function blankFragmentIndex(bytes: Buffer): void {
  if (bytes.length < 24 || bytes.toString('latin1', bytes.length - 12, bytes.length - 8) !== 'mfro')
    return;
  const typeAt = bytes.length - bytes.readUInt32BE(bytes.length - 4) + 4;
  if (typeAt >= 0 && bytes.toString('latin1', typeAt, typeAt + 4) === 'mfra')
    bytes.write('free', typeAt);
}

export function withMovieAdditions(
  destination: ExportDestination,
  contents: FileContents,
  isQuickTime: boolean,
): ExportDestination {
  const tracks = contents.tracks.map(({ stream }) => ({
    entry: entryBoxes(stream, isQuickTime),
    roles: roleBoxes(stream),
  }));
  if (
    contents.chapters.length === 0 &&
    tracks.every(({ entry, roles }) => entry.length + roles.length === 0)
  )
    return destination;
  const { read } = destination;
  if (!read) {
    // A fragmented file has its index second, and its fragments count from themselves.
    return spliced(destination, (head) => {
      const start = head.length < 4 ? Infinity : head.readUInt32BE();
      const end = start + 8 > head.length ? Infinity : start + head.readUInt32BE(start);
      if (end > head.length) return undefined;
      const bytes = rewritten(head.subarray(start + 8, end), tracks, contents);
      return { start, end, bytes, patch: blankFragmentIndex };
    });
  }
  return {
    ...destination,
    // A file has its index last, so that it can grow.
    async finish() {
      for (let at = 0; ; ) {
        const { type, size, headerSize } = boxHeader(await read(at, 16), 0);
        if (size < headerSize) throw new Error('the muxer wrote no index to add to');
        if (type === 'moov') {
          const bytes = rewritten(
            await read(at + headerSize, size - headerSize),
            tracks,
            contents,
            at,
          );
          const padding =
            bytes.length < size ? [box('free', Buffer.alloc(size - bytes.length))] : [];
          await destination.write(Buffer.concat([bytes, ...padding]), at);
          return destination.finish();
        }
        at += size;
      }
    },
  };
}

import { corrupt, FORMAT_VERSION, pack, unpack } from '../../encoding/versioned.js';
import { BeamstoreError, show } from '../../errors.js';
import type { StreamOutline } from '../streams.js';
import type { CatalogueKeys, ItemKeys } from './layout.js';

/** What the catalogue says of an item: enough to read and write it without loading its format. */
export interface CatalogueItem {
  name: string;
  id: string;
  keys: ItemKeys;
  streams: StreamOutline[];
  /** False while it has only elements. It is then not listed, and only `createRedisIO` sees it. */
  hasFormat: boolean;
  /** Whether it may have segments. Its entry is then in format 2, which format 1 refuses. */
  segmented: boolean;
  /** Whether an index that `streams` lacks still means a stream. It does for `createRedisIO`. */
  anyStream?: boolean;
}

type StreamSlots = [
  kind: string | null,
  timeBase: [number, number] | null,
  channels: number,
  wrapBits: number,
  start: bigint | null,
  isDefault: boolean,
  isTimeOfDay?: true,
];

/** The storage format of an item that has segments, and of all that describes them. */
export const SEGMENTS_VERSION = 2;

export function encodeItem(
  id: string,
  streams: StreamOutline[] | null,
  segmented: boolean,
): Buffer {
  const slots = streams?.map(
    ({ kind, timeBase, channels, wrapBits, start, isDefault, isTimeOfDay }): StreamSlots =>
      isTimeOfDay
        ? [kind, timeBase, channels, wrapBits, start, isDefault, true]
        : [kind, timeBase, channels, wrapBits, start, isDefault],
  );
  return pack([id, slots ?? null], segmented ? SEGMENTS_VERSION : FORMAT_VERSION);
}

export function decodeItem(layout: CatalogueKeys, name: string, bytes: Buffer): CatalogueItem {
  const what = `The catalogue's entry for ${show(name)}`;
  const [id, slots] = unpack<[string, StreamSlots[] | null]>(bytes, what, SEGMENTS_VERSION);
  if (typeof id !== 'string' || !(slots === null || Array.isArray(slots))) throw corrupt(what);
  const streams = (slots ?? []).map(
    ([kind, timeBase, channels, wrapBits, start, isDefault, isTimeOfDay]) => ({
      kind,
      timeBase,
      channels,
      wrapBits,
      start,
      isDefault,
      isTimeOfDay: isTimeOfDay === true,
    }),
  );
  return {
    name,
    id,
    keys: layout.item(id),
    streams,
    hasFormat: slots !== null,
    segmented: bytes[0] === SEGMENTS_VERSION,
  };
}

export function itemNotFound(name: string): BeamstoreError {
  return new BeamstoreError('ITEM_NOT_FOUND', `There is no item named ${show(name)}.`);
}

export function itemExists(name: string): BeamstoreError {
  const message = `There is already an item named ${show(name)}. Overwrite it or choose another name.`;
  return new BeamstoreError('ITEM_EXISTS', message);
}

export function itemGone(name: string): BeamstoreError {
  return new BeamstoreError(
    'ITEM_GONE',
    `${show(name)} was deleted or replaced while in use. If it is neither, the store has lost part of it: run verify.`,
  );
}

/** `holder` is what had been told of the writes, such as `its draft`. */
export function rolledBack(name: string, holder: string): BeamstoreError {
  return new BeamstoreError(
    'ROLLED_BACK',
    `The store has lost writes to ${show(name)} that ${holder} had seen, as after a failover to a replica that lagged. Start again.`,
  );
}

import { corrupt, pack, unpack } from '../../encoding/versioned.js';
import { BeamstoreError, show } from '../../errors.js';
import type { StreamOutline } from '../streams.js';
import type { ItemKeys, Layout } from './layout.js';

/** What the catalogue says of an item: enough to read and write it without loading its format. */
export interface Item {
  name: string;
  id: string;
  keys: ItemKeys;
  streams: StreamOutline[];
}

type StreamSlots = [string | null, [number, number] | null, number, bigint | null, boolean];

export function encodeItem(id: string, streams: StreamOutline[]): Buffer {
  const slots = streams.map(
    ({ kind, timeBase, wrapBits, start, isDefault }): StreamSlots => [
      kind,
      timeBase,
      wrapBits,
      start,
      isDefault,
    ],
  );
  return pack([id, slots]);
}

export function decodeItem(layout: Layout, name: string, bytes: Buffer): Item {
  const what = `The catalogue's entry for ${show(name)}`;
  const [id, slots] = unpack<[string, StreamSlots[]]>(bytes, what);
  if (typeof id !== 'string' || !Array.isArray(slots)) throw corrupt(what);
  const streams = slots.map(([kind, timeBase, wrapBits, start, isDefault]) => ({
    kind,
    timeBase,
    wrapBits,
    start,
    isDefault,
  }));
  return { name, id, keys: layout.item(id), streams };
}

export function itemNotFound(name: string): BeamstoreError {
  return new BeamstoreError('ITEM_NOT_FOUND', `There is no item named ${show(name)}.`);
}

export function itemExists(name: string): BeamstoreError {
  const message = `There is already an item named ${show(name)}. Overwrite it or choose another name.`;
  return new BeamstoreError('ITEM_EXISTS', message);
}

export function itemGone(name: string): BeamstoreError {
  return new BeamstoreError('ITEM_GONE', `${show(name)} was deleted or replaced while in use.`);
}

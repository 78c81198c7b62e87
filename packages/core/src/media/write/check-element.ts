import { isUint8Array } from 'node:util/types';
import { asBuffer, isObject } from '../../arguments.js';
import { LIMITS } from '../../contract/limits.js';
import { toStorable, unwrapped } from '../../encoding/plain-data.js';
import { pack } from '../../encoding/versioned.js';
import { checkLimit, invalid } from '../../errors.js';
import { hasKeyFlag, packFlags } from '../stream-index/flags.js';
import { type ElementMetadata, payloadBytes } from '../stream-index/record.js';
import { checkTimestamp } from '../timestamps.js';
import type { ElementType, StreamRef } from '../types.js';

/** An element that has been checked, on its way to the store. */
export interface CheckedElement extends ElementMetadata {
  type: ElementType;
  stream: StreamRef;
  /** `undefined` unless the caller gave one. */
  tie: number | undefined;
  isKeyframe: boolean;
  planes: Buffer[] | null;
  /** About how much it adds to a commit. */
  bytes: number;
}

export const MAX_PLANES = 1024;
/** Leaves room in a map's entry for the record's own slots. */
const MAX_OTHER_BYTES = LIMITS.entryBytes - 32 * 1024;

const COMMON = ['type', 'stream_index', 'data', 'pts', 'duration'];
const OWN_SLOTS = {
  Packet: new Set([...COMMON, 'size', 'dts', 'pos']),
  Frame: new Set([...COMMON, 'buf_sizes']),
};

const bad = (field: string, expected: string, found: unknown) =>
  invalid(`An element's ${field}`, expected, found, 'INVALID_ELEMENT');

function checkWhole(value: unknown, field: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw bad(field, 'a whole number from 0', value);
}

export function checkPlane(plane: unknown): Buffer {
  if (!isUint8Array(plane)) throw bad('data', 'a Buffer or Uint8Array', plane);
  checkLimit('A payload', plane.length, LIMITS.valueBytes);
  return asBuffer(plane);
}

export function perPlane<T>(list: unknown, field: string, check: (item: unknown) => T): T[] {
  if (!Array.isArray(list)) throw bad(field, 'an array with an item for each plane', list);
  checkLimit('A frame', list.length, MAX_PLANES, 'planes');
  return Array.from(list, (item) => check(item));
}

function packetPayload(data: unknown, size: unknown): Pick<CheckedElement, 'planes' | 'sizes'> {
  const plane = data === null ? null : checkPlane(data);
  const length = checkWhole(size ?? plane?.length ?? 0, 'size');
  if (plane && length > plane.length)
    throw bad('size', `within its ${plane.length} bytes of data`, size);
  return { planes: plane && [plane.subarray(0, length)], sizes: [length] };
}

function framePayload(data: unknown, sizes: unknown): Pick<CheckedElement, 'planes' | 'sizes'> {
  const planes = perPlane(data ?? [], 'data', checkPlane);
  if (planes.length > 0) return { planes, sizes: planes.map((plane) => plane.length) };
  return {
    planes: null,
    sizes: perPlane(sizes ?? [], 'buf_sizes', (size) => checkWhole(size, 'buf_sizes')),
  };
}

function typeOf(
  fields: Record<string, unknown>,
  data: unknown,
  assumed: ElementType | undefined,
): ElementType {
  const { type = assumed } = fields;
  if (type === 'Packet' || type === 'Frame') return type;
  if (type !== undefined) throw bad('type', `'Packet' or 'Frame'`, type);
  return Array.isArray(data) || 'linesize' in fields || 'buf_sizes' in fields ? 'Frame' : 'Packet';
}

/** Checks an element. Its metadata is copied; its payload is still the caller's memory. */
export function checkElement(
  given: unknown,
  stream: StreamRef | undefined,
  assumed?: ElementType,
): CheckedElement {
  const fields = isUint8Array(given) ? undefined : unwrapped(given);
  if (!isObject(given) || !isObject(fields)) {
    throw invalid('An element', 'a packet or a frame', given, 'INVALID_ELEMENT');
  }
  // A binding's `toJSON` leaves out the payload, and what the caller has added.
  const data = given.data ?? fields.data ?? null;
  const type = typeOf(fields, data, assumed);
  const isPacket = type === 'Packet';
  const flags = packFlags(fields.flags);
  const { planes, sizes } = isPacket
    ? packetPayload(data, fields.size)
    : framePayload(data, fields.buf_sizes);

  const rest = Object.keys(fields).filter(
    (name) =>
      !OWN_SLOTS[type].has(name) &&
      (name !== 'flags' || flags === null) &&
      fields[name] !== undefined,
  );
  const others =
    rest.length === 0
      ? null
      : toStorable(
          Object.fromEntries(rest.map((name) => [name, fields[name]])),
          'An element',
          'INVALID_ELEMENT',
        );
  const otherBytes = others ? pack([others]).length : 0;
  checkLimit(`An element's metadata`, otherBytes, MAX_OTHER_BYTES);

  const element: CheckedElement = {
    type,
    stream: stream ?? checkWhole(given.stream_index ?? fields.stream_index, 'stream_index'),
    tie: fields.tie === undefined ? undefined : checkWhole(fields.tie, 'tie'),
    pts: checkTimestamp(fields.pts, 'pts'),
    dts: isPacket ? checkTimestamp(fields.dts, 'dts') : null,
    duration: checkTimestamp(fields.duration, 'duration'),
    pos: isPacket ? checkTimestamp(fields.pos, 'pos') : null,
    flags,
    isKeyframe: isPacket && hasKeyFlag(flags, fields.flags),
    sizes,
    others,
    planes,
    bytes: otherBytes,
  };
  if (planes) element.bytes += payloadBytes(element);
  return element;
}

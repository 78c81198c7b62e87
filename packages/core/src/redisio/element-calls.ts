import { checkCount } from '../arguments.js';
import { BeamstoreError, invalid } from '../errors.js';
import { storeFormat } from '../media/catalogue/item-lifecycle.js';
import type { MediaEngine } from '../media/engine.js';
import {
  elementNotFound,
  findElement,
  payloadMissing,
  readPlanes,
} from '../media/read/element-at.js';
import type {
  ElementType,
  Frame,
  MediaElement,
  NativeObject,
  Packet,
  StreamRef,
  Timestamp,
} from '../media/types.js';
import { type CheckedElement, checkElement } from '../media/write/check-element.js';
import { putElements } from '../media/write/put-elements.js';
import { parseKey } from './complete-key.js';
import { searchMedia } from './search.js';
import type { Revive, Revived, StoreReply } from './types.js';

/** A complete key alone, or a name, a stream and a pts. */
type ElementArguments = [nameOrKey: string, stream_id?: StreamRef | null, pts?: Timestamp | null];

const reply = (replaced: boolean): StoreReply => (replaced ? 'OK-ovw' : 'OK-crt');

/** The calls that read packets and frames. */
export function retrieveCalls<R extends Revived>(engine: MediaEngine, revive: Revive<R>) {
  async function open(type: ElementType, [nameOrKey, stream_id, time]: ElementArguments) {
    const { name, stream, pts } =
      (stream_id ?? time ?? null) === null
        ? parseKey(engine.catalogue.layout.prefix, type, nameOrKey)
        : { name: nameOrKey, stream: stream_id as StreamRef, pts: time as Timestamp };
    return { index: await engine.index(name, stream, type), point: { pts } };
  }

  async function element<T extends ElementType>(
    type: T,
    place: ElementArguments,
    payload: boolean,
  ): Promise<R[T]> {
    const { index, point } = await open(type, place);
    const found = await findElement(engine.load, index, point, payload);
    if (!found) throw elementNotFound(index, point);
    if (payload && !found.data) throw payloadMissing(index, point);
    return revive(found, type);
  }

  async function planes(
    type: ElementType,
    place: ElementArguments,
    plane?: number,
  ): Promise<Buffer[]> {
    const { index, point } = await open(type, place);
    return readPlanes(engine.load, index, point, plane);
  }

  return {
    /** A page of a stream's elements from `start` to `end`, which `flags` give a meaning. */
    async retrieveMedia(
      name: string,
      stream_id: StreamRef,
      start: Timestamp,
      end?: Timestamp | null,
      offset?: number | null,
      limit?: number | null,
      flags?: number | null,
      metadataOnly?: boolean,
    ): Promise<R[ElementType][]> {
      const found = await searchMedia(engine, name, stream_id, {
        start,
        end: end ?? Number.MAX_SAFE_INTEGER,
        offset: offset ?? 0,
        limit: limit ?? 10,
        flags: flags ?? 0,
        payload: !metadataOnly,
      });
      return found.map((each) => revive(each, each.type));
    },
    /** A packet with its payload. */
    retrievePacket: (...place: ElementArguments): Promise<R['Packet']> =>
      element('Packet', place, true),
    /** A packet without its payload. */
    retrievePacketMetadata: (...place: ElementArguments): Promise<R['Packet']> =>
      element('Packet', place, false),
    /** A packet's payload. */
    retrievePacketData: async (...place: ElementArguments): Promise<Buffer> =>
      (await planes('Packet', place))[0] as Buffer,
    /** A frame with its planes. */
    retrieveFrame: (...place: ElementArguments): Promise<R['Frame']> =>
      element('Frame', place, true),
    /** A frame without its planes. */
    retrieveFrameMetadata: (...place: ElementArguments): Promise<R['Frame']> =>
      element('Frame', place, false),
    /** A frame's planes or, with `data_index`, one of them. */
    async retrieveFrameData(
      nameOrKey: string,
      stream_id?: StreamRef | null,
      pts?: Timestamp | null,
      data_index?: number | null,
    ): Promise<Buffer | Buffer[]> {
      const plane = data_index ?? undefined;
      const found = await planes('Frame', [nameOrKey, stream_id, pts], plane);
      return plane === undefined ? found : (found[0] as Buffer);
    },
  };
}

/** The calls that write packets and frames. */
export function storeCalls(engine: MediaEngine) {
  async function put(name: string, element: CheckedElement): Promise<StoreReply[]> {
    for (;;) {
      try {
        const outcomes = await engine.writers.change(name, (edit) =>
          putElements(edit, [element], engine.ttls),
        );
        return outcomes.flatMap(({ replaced, replacedPlanes }) =>
          [replaced, ...replacedPlanes].map(reply),
        );
      } catch (error) {
        if (!(error instanceof BeamstoreError && error.code === 'ITEM_NOT_FOUND')) throw error;
      }
      await storeFormat(engine.catalogue, { name, bytes: null, streams: null }, true);
    }
  }

  async function store(
    type: ElementType | undefined,
    name: string,
    given: MediaElement,
    index?: number | null,
  ) {
    const stream =
      index === undefined || index === null ? undefined : checkCount(index, 'stream_index');
    const element = checkElement(given, stream, type);
    if (element.type !== (type ?? element.type))
      throw invalid(`The element's type`, `'${type}'`, element.type, 'INVALID_ELEMENT');
    return put(name, element);
  }

  return {
    /** Stores a packet or a frame. The reply is for its metadata, then for each payload. */
    storeMedia: (
      name: string,
      element: MediaElement,
      stream_index?: number | null,
    ): Promise<StoreReply[]> => store(undefined, name, element, stream_index),
    /** As `storeMedia`, for a packet. */
    storePacket: (name: string, packet: Packet | NativeObject): Promise<StoreReply[]> =>
      store('Packet', name, packet),
    /** As `storeMedia`, for a frame. */
    storeFrame: (
      name: string,
      frame: Frame | NativeObject,
      stream_index?: number | null,
    ): Promise<StoreReply[]> => store('Frame', name, frame, stream_index),
    /** Gives a stored packet its payload. */
    async storePacketData(
      name: string,
      stream_id: StreamRef,
      pts: Timestamp,
      data: Uint8Array,
    ): Promise<StoreReply> {
      const [replaced = false] = await engine.putPayload(name, stream_id, { pts }, data, {
        type: 'Packet',
      });
      return reply(replaced);
    },
    /** Gives a stored frame its planes or, with `data_index`, one of them. */
    async storeFrameData(
      name: string,
      stream_id: StreamRef,
      pts: Timestamp,
      data: Uint8Array | readonly Uint8Array[],
      data_index?: number | null,
    ): Promise<StoreReply[]> {
      const options = { type: 'Frame', plane: data_index ?? undefined } as const;
      return (await engine.putPayload(name, stream_id, { pts }, data, options)).map(reply);
    },
  };
}

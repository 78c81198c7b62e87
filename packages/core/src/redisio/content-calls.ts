import { randomBytes } from 'node:crypto';
import { checkCount } from '../arguments.js';
import { BeamstoreError, show } from '../errors.js';
import { storeFormat } from '../media/catalogue/item-lifecycle.js';
import type { MediaEngine } from '../media/engine.js';
import { checkFormat } from '../media/format.js';
import type { Format, NativeObject, StreamRef } from '../media/types.js';
import type { Revive, Revived } from './types.js';

/** The calls on formats and streams. */
export function contentCalls<R extends Revived>(engine: MediaEngine, revive: Revive<R>) {
  return {
    /** Names, in order. By default the first 10. */
    listContent: async (start?: number, limit?: number): Promise<string[]> =>
      engine.catalogue.list(undefined, checkCount(start ?? 0, 'start'), limit ?? 10),

    /** An item's format. */
    retrieveFormat: async (name: string): Promise<R['Format']> =>
      revive(await engine.format(name), 'Format'),

    /** Stores a format. One without a `url` is given one. */
    async storeFormat(format: Format | NativeObject, overwrite = true): Promise<['OK', 'OK']> {
      const checked = checkFormat(format);
      await storeFormat(engine.catalogue, checked, overwrite);
      if (Reflect.get(format, 'url') !== checked.name) Reflect.set(format, 'url', checked.name);
      return ['OK', 'OK'];
    },

    /** One stream of an item's format. */
    retrieveStream: async (name: string, stream_id: StreamRef): Promise<R['Stream']> =>
      revive(await engine.stream(name, stream_id), 'Stream'),
  };
}

/** The calls on blobs, which live for `ttl` ms. */
export function blobCalls({ catalogue: { driver, layout } }: MediaEngine, ttl: number) {
  const start = `${layout.prefix}:blob:`;
  return {
    /** Stores bytes for a short while, and gives a key that cannot be guessed. */
    async storeBlob(data: Uint8Array): Promise<string> {
      const id = randomBytes(16).toString('hex');
      await driver.set(layout.blob(id), data, { ttl });
      return start + id;
    },

    /** The bytes that `storeBlob` gave this key for. */
    async retrieveBlob(key: string): Promise<Buffer> {
      const id = typeof key === 'string' && key.startsWith(start) ? key.slice(start.length) : '';
      const data = /^[\da-f]{32}$/.test(id) ? await driver.get(layout.blob(id)) : undefined;
      if (data) return data;
      throw new BeamstoreError(
        'BLOB_NOT_FOUND',
        `There is no blob ${show(key)}. It may have expired.`,
      );
    },
  };
}

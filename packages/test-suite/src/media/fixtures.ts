import {
  type Capabilities,
  type Format,
  type IDriver,
  MediaStore,
  type MediaStoreOptions,
  type Packet,
  type StoredElement,
  type Stream,
} from '@beamstore/core';
import type { Case, Context } from '../case.js';
import { listed, times } from '../fixtures.js';

export const video: Stream = {
  time_base: [1, 100],
  codecpar: { codec_type: 'video', name: 'h264', width: 320, height: 180 },
};

export const audio = (channels = 2): Stream => ({
  time_base: [1, 48000],
  codecpar: { codec_type: 'audio', name: 'aac', sample_rate: 48000, channels },
});

export const format = (url: string, streams = [video, audio()]): Format => ({ url, streams });

/** A keyframe in stream 0 whose payload is its pts. */
export function packet(pts: number | bigint, fields: Packet = {}): Packet {
  const data = Buffer.from(`packet ${pts}`);
  return { type: 'Packet', stream_index: 0, pts, flags: { KEY: true }, data, ...fields };
}

/** Packets at pts 0, 10, 20 and so on. */
export const tens = (count: number) => times(count, (index) => packet(index * 10));

/** Packets without dts, in the order given. */
export function pictures(order: number[], keyframes: number[]): Packet[] {
  return order.map((pts) => packet(pts, { flags: { KEY: keyframes.includes(pts) } }));
}

export async function collect<T>(source: AsyncIterable<T>): Promise<T[]> {
  const found: T[] = [];
  for await (const item of source) found.push(item);
  return found;
}

export async function ptsOf(source: AsyncIterable<StoredElement>) {
  return (await collect(source)).map(({ pts }) => pts);
}

/** What a media case works with. The store starts with one item, `news`, that has no elements. */
export interface MediaContext extends Context {
  media: MediaStore;
  /** The `prefix` option of this case's stores. */
  mediaPrefix: string;
  /** Another store on the same data, which shares nothing else with `media`. */
  elsewhere(options?: Partial<MediaStoreOptions>): Promise<MediaStore>;
  /** The keys that the store holds, less the marker of its format. */
  storedKeys(): Promise<string[]>;
}

export function mediaCase(
  name: string,
  run: (context: MediaContext) => Promise<void>,
  needs: (keyof Capabilities)[] = [],
): Case {
  return {
    name,
    needs: ['ttl', 'commits', 'maps', 'keys', ...needs],
    async run(context) {
      const prefix = `${context.prefix}media`;
      const media = new MediaStore({ driver: context.adapter, prefix });
      await media.putFormat(format('news'));
      await run({
        ...context,
        media,
        mediaPrefix: prefix,
        elsewhere: async (options) =>
          new MediaStore({ driver: await context.other(), prefix, ...options }),
        async storedKeys() {
          const keys = await listed(context.adapter.keys(prefix));
          return keys.filter((key) => !key.endsWith(':version'));
        },
      });
    },
  };
}

/** The driver, with `before` run ahead of each call of one method. It may wait, or throw. */
export function intercepted<Method extends keyof IDriver>(
  driver: IDriver,
  method: Method,
  before: (...args: Parameters<Extract<IDriver[Method], (...args: never[]) => unknown>>) => unknown,
): IDriver {
  return new Proxy(driver, {
    get(target, name) {
      const member = Reflect.get(target, name);
      if (typeof member !== 'function') return member;
      if (name !== method) return member.bind(target);
      return async (...args: Parameters<typeof before>) => {
        await before(...args);
        return member.apply(target, args);
      };
    },
  });
}

/** The bytes of every value and entry under some keys. */
export async function sizeOf(driver: IDriver, keys: string[]): Promise<number> {
  const sizes = keys.map(async (key) => {
    const value = await driver.get(key);
    const entries = value ? [] : await driver.range(key);
    return entries.reduce(
      (sum, { field, value }) => sum + field.length + value.length,
      value?.length ?? 0,
    );
  });
  return (await Promise.all(sizes)).reduce((sum, size) => sum + size, 0);
}

import { once } from 'node:events';
import { type IncomingMessage, type RequestOptions, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { type ServeOptions, serve } from '@beamstore/cli';
import { MediaStore, type MediaStoreOptions, Relations } from '@beamstore/core';
import { onTestFinished } from 'vitest';

export const TOKEN = 'open-sesame';
export const BEARER = { authorization: `Bearer ${TOKEN}` };
export const PATIENCE = { timeout: 30_000, interval: 50 };

export const VIDEO = { time_base: [1, 90_000], codecpar: { codec_type: 'video' } } as const;

/** Sends a request as it is written, which `fetch` would not do for a path or a `Host`. */
export async function send(url: string, options: RequestOptions, body?: unknown) {
  const isRaw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
  const sent = request(url, { agent: false, maxHeaderSize: 2 ** 16, ...options });
  sent.end(isRaw ? body : JSON.stringify(body));
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  const bytes = await buffer(response);
  const { statusCode: status, headers } = response;
  const text = bytes.toString();
  const json = text && headers['content-type']?.includes('json') ? JSON.parse(text) : undefined;
  return { status, headers, bytes, text, json, outcome: `${status} ${json?.error?.code}` };
}

/** A server over a new store, for the length of one test. Its calls carry the token. */
export async function open(
  options: Partial<ServeOptions> = {},
  store: Partial<MediaStoreOptions> = {},
) {
  const driver = store.driver ?? new MemoryDriver();
  const [media, relations] = [new MediaStore({ ...store, driver }), new Relations({ driver })];
  const { url, close } = await serve({ media, relations, port: 0, ...options });
  onTestFinished(async () => {
    await close();
    await driver.close();
  });
  const call = (method: string, path: string, body?: unknown, headers: object = {}) =>
    send(url, { method, path, headers: { ...BEARER, ...headers } }, body);
  return { driver, media, relations, url, close, call, get: (path: string) => call('GET', path) };
}

export const openWritable = (options: Partial<ServeOptions> = {}) =>
  open({ write: true, token: TOKEN, ...options });

/** An item of thirty packets, 3600 ticks apart from -7200, with a keyframe in every ten. */
export async function addNews(media: MediaStore, url = 'news') {
  await media.putFormat({ url, streams: [VIDEO] });
  const packets = Array.from({ length: 30 }, (_, nth) => ({
    stream_index: 0,
    pts: (nth - 2) * 3600,
    duration: 3600,
    flags: { KEY: nth % 10 === 0 },
    data: Buffer.from([nth, 0, 255]),
  }));
  await media.write(url, packets);
}

/** Makes a live item of an imported one. Each call of the result writes it up to a later time. */
export async function replay(media: MediaStore, source: string, url: string, keep?: string) {
  const { streams } = await media.getFormat(source);
  await media.putFormat({ url, streams: streams.map(({ duration: _, ...stream }) => stream) });
  const queues = await Promise.all(
    streams.map(async ({ index, time_base }) => {
      const packets = [];
      for await (const packet of media.read(source, index)) packets.push(packet);
      return { packets, tick: time_base[0] / time_base[1] };
    }),
  );
  return async (seconds: number, only?: number) => {
    for (const { packets, tick } of only === undefined ? queues : [queues[only]]) {
      const later = packets.findIndex(({ pts }) => pts * tick >= seconds);
      await media.write(url, packets.splice(0, later < 0 ? Infinity : later), { keep });
    }
  };
}

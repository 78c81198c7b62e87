import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type RequestListener, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { Cache, type CacheOptions } from '@beamstore/core';
import { expect, onTestFinished } from 'vitest';

export function newDriver() {
  const driver = new MemoryDriver();
  onTestFinished(() => driver.close());
  return driver;
}

export function newCache(options: CacheOptions = {}) {
  const cache = new Cache({ store: newDriver(), ...options });
  onTestFinished(() => cache.close());
  return cache;
}

/** Serves on a free loopback port until the test ends, and gives the URL. */
export async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** One request with just the given headers, which `fetch` would add to. */
export async function ask(
  url: string,
  headers: IncomingHttpHeaders = {},
  method = 'GET',
  body?: string,
) {
  const [response] = await once(
    request(url, { method, headers, agent: false }).end(body),
    'response',
  );
  const bytes = Buffer.concat(await response.toArray());
  const { statusCode: status, statusMessage, rawHeaders } = response;
  return { status, statusMessage, headers: response.headers, rawHeaders, bytes, text: `${bytes}` };
}

export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

export const until = (condition: () => unknown) =>
  expect.poll(condition, { timeout: 30_000, interval: 5 }).toBeTruthy();

/** Every key and value in a store, as text. */
export async function dump(driver: MemoryDriver): Promise<string> {
  let text = '';
  for await (const key of driver.keys()) text += `${key} ${await driver.get(key)}\n`;
  return text;
}

export const coded = (code: string) => expect.objectContaining({ code });

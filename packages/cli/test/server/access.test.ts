import { once } from 'node:events';
import { request } from 'node:http';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { beamstoreServer, serve } from '@beamstore/cli';
import { BeamstoreError, MediaStore } from '@beamstore/core';
import { fastify } from 'fastify';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { addNews, BEARER, open, openWritable, send, TOKEN } from './support.js';

const FORMAT = { url: 'new', streams: [] };
const newStore = () => new MediaStore({ driver: new MemoryDriver() });

it('listens on loopback and only reads, unless told otherwise', async () => {
  const { media, url, call } = await open();
  await addNews(media);
  expect(new URL(url).hostname).toBe('127.0.0.1');
  expect((await call('POST', '/beams/', FORMAT)).outcome).toBe('403 READ_ONLY');
  expect((await call('PUT', '/beams/news/0/packet_0/data', 'x')).outcome).toBe('403 READ_ONLY');
  expect(await media.list()).toEqual(['news']);
});

it.each([
  [{ write: true }, /Writing needs a token/],
  [{ host: '0.0.0.0' }, /0.0.0.0 needs a token/],
  [{ host: '::' }, /needs a token/],
  [{ host: '' }, /host must be/],
  [{ token: '' }, /token must be/],
  [{ token: 'two words' }, /^(?!.*words).*token must be/],
  [{ port: 70_000 }, /port must be/],
  [{ maxBodyBytes: 0 }, /maxBodyBytes must be/],
  [{ allowedHosts: ['a:80'] }, /without ports/],
  [{ media: undefined }, /MediaStore/],
  [{ readonly: true }, /no option "readonly"/],
])('does not start with %j', async (options, message) => {
  const started = serve({ media: newStore(), port: 0, ...options });
  await expect(started).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  await expect(started).rejects.toThrow(message);
});

it('says that its port is taken', async () => {
  const { media, url } = await open();
  const port = Number(new URL(url).port);
  await expect(serve({ media, port })).rejects.toThrow(/^LISTEN_FAILED: .* in use/);
});

it('asks for the token for all data, but not for the page', async () => {
  const { media, url } = await openWritable();
  for (const authorization of ['', 'Bearer wrong', `Bearer ${TOKEN}x`, `Basic ${TOKEN}`]) {
    for (const method of ['GET', 'POST']) {
      const answer = await send(url, { method, path: '/beams/', headers: { authorization } });
      expect(answer.outcome).toBe('401 TOKEN_REQUIRED');
      expect(answer.headers['www-authenticate']).toBe('Bearer');
      expect(answer.text).not.toContain(TOKEN);
    }
  }
  expect((await send(url, { path: '/%62eams/' })).status).toBe(401);
  expect((await send(url, { path: '/' })).status).toBe(200);
  expect(await media.list()).toEqual([]);
});

it('trades the token for a cookie that reads and cannot write', async () => {
  const { url, call } = await openWritable();
  expect((await send(url, { method: 'POST', path: '/session' })).status).toBe(401);
  const [header] = (await call('POST', '/session')).headers['set-cookie'];
  expect(header).toMatch(/; Path=\/beams; HttpOnly; SameSite=Strict$/);
  expect(header).not.toContain(TOKEN);
  const cookie = `other=1; ${header.split(';')[0]}`;
  const withCookie = async (method: string, cookie: string) =>
    (await send(url, { method, path: '/beams/', headers: { cookie } })).status;
  expect(await withCookie('GET', cookie)).toBe(200);
  expect(await withCookie('GET', `${cookie}0`)).toBe(401);
  expect(await withCookie('POST', cookie)).toBe(401);
});

it('answers only to its own names', async () => {
  const { call } = await open({ allowedHosts: ['Media.test'] });
  for (const path of ['/', '/beams/']) {
    for (const host of ['localhost:1', '127.0.0.1', '[::1]:80', 'media.TEST:8080']) {
      expect((await call('GET', path, undefined, { host })).status).toBe(200);
    }
    for (const host of [
      'other.test',
      'localhost.other.test',
      '127.0.0.1.other.test',
      'localhost:1@other.test',
    ]) {
      expect((await call('GET', path, undefined, { host })).outcome).toBe('403 HOST_REFUSED');
    }
  }
});

it('sends a strict policy with pages, assets, data and errors', async () => {
  const { get } = await open();
  for (const path of ['/', '/assets/hls.js', '/beams/', '/beams/none']) {
    const { headers } = await get(path);
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(headers['content-security-policy']).not.toMatch(/unsafe|\*|http/);
    expect(headers['x-content-type-options']).toBe('nosniff');
  }
});

it('refuses a large body before it has all been sent', async () => {
  const { media, url, call } = await openWritable({ maxBodyBytes: 100 });
  await addNews(media);
  const path = '/beams/news/0/packet_0/data';
  for (const length of [{ 'content-length': 1e9 }, { 'transfer-encoding': 'chunked' }]) {
    const upload = request(url, { method: 'PUT', path, headers: { ...BEARER, ...length } });
    upload.on('error', () => {}).write(Buffer.alloc(101));
    expect((await once(upload, 'response'))[0].statusCode).toBe(413);
    upload.destroy();
  }
  expect((await call('PUT', path, Buffer.alloc(101))).outcome).toBe('413 LIMIT_EXCEEDED');
  expect(await media.getPayload('news', 0, { pts: 0 })).toHaveLength(3);
  expect((await call('PUT', path, Buffer.alloc(100))).status).toBe(200);
});

it("logs a failure's cause once", async () => {
  const { media, get } = await open();
  const log = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => log.mockRestore());
  const cause = new Error('refused');
  vi.spyOn(media, 'list').mockRejectedValue(
    new BeamstoreError('UNAVAILABLE', 'No store (refused).', { cause }),
  );
  await get('/beams/');
  expect(log.mock.calls.flat()).toEqual(['UNAVAILABLE: No store (refused).\n']);
});

it('logs its own failures, and keeps passwords, the token and bugs from clients', async () => {
  const { media, get } = await openWritable();
  const log = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => log.mockRestore());
  vi.spyOn(media, 'list')
    .mockRejectedValueOnce(new BeamstoreError('UNAVAILABLE', 'No redis://me:hunter2@localhost.'))
    .mockRejectedValueOnce(new TypeError('a bug'));
  const [down, bug] = [await get('/beams/'), await get('/beams/')];
  expect([down.outcome, bug.outcome]).toEqual(['503 UNAVAILABLE', '500 UNEXPECTED']);
  expect(down.text + bug.text).not.toMatch(/hunter2|a bug/);
  expect(log.mock.calls.flat()).toEqual(['UNAVAILABLE: No redis://***@localhost.\n', 'a bug\n']);
});

describe('as a plugin', () => {
  async function mounted(options: object) {
    const app = fastify();
    onTestFinished(() => app.close());
    await app.register(beamstoreServer, { media: newStore(), ...options });
    app.post('/own', async ({ body }) => body);
    return app;
  }

  it('keeps to its prefix, and leaves the other routes alone', async () => {
    const app = await mounted({ prefix: '/my/media', write: true, token: TOKEN });
    const post = (url: string, headers: object) =>
      app.inject({ method: 'POST', url, headers, body: FORMAT });
    const { location } = (await post('/my/media/beams/', BEARER)).headers;
    expect(location).toBe('/my/media/beams/new');
    const graph = await app.inject({ url: `${location}/relations`, headers: BEARER });
    expect(graph.json().edges).toEqual([]);
    expect((await app.inject('/my/media')).headers.location).toBe('/my/media/');
    expect((await app.inject('/my/media/')).body).toContain('<title>Beamstore');
    expect((await app.inject('/my/media/assets/main.js')).statusCode).toBe(200);

    const own = await post('/own', { host: 'other.test' });
    expect(own.json()).toEqual(FORMAT);
    expect(own.headers['content-security-policy']).toBeUndefined();
  });

  it('needs a token for another machine, wherever the app listens', async () => {
    // Injected, so no packet goes anywhere.
    const remote = { url: '/beams/', remoteAddress: '192.0.2.1', headers: BEARER };
    const [without, withToken] = [await mounted({}), await mounted({ token: TOKEN })];
    expect((await without.inject(remote)).json().error.code).toBe('TOKEN_REQUIRED');
    expect((await without.inject({ ...remote, remoteAddress: '::ffff:127.0.0.1' })).json()).toEqual(
      [],
    );
    expect((await withToken.inject(remote)).json()).toEqual([]);
  });
});

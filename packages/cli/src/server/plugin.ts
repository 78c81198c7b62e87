import { checkOptions } from '@beamstore/core/adapter';
import { HlsPackager } from '@beamstore/files';
import type { FastifyInstance, FastifyReply, FastifyRequest, RegisterOptions } from 'fastify';
import { Access } from './access.js';
import { addPage } from './assets.js';
import { routeNotFound, sendFailure } from './failures.js';
import { SERVER_OPTIONS, type ServerOptions, type Settings, settingsOf } from './options.js';
import { findRoute } from './router.js';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "media-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  // With this a browser refuses to turn any string into markup.
  "require-trusted-types-for 'script'",
];

const HEADERS = {
  'content-security-policy': POLICY.join('; '),
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  // An item may be replaced, so no path means the same bytes for ever.
  'cache-control': 'no-store',
};

function whenClosed({ raw }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  if (raw.destroyed) controller.abort();
  else raw.once('close', () => controller.abort());
  return controller.signal;
}

function addApi(app: FastifyInstance, settings: Settings, access: Access): void {
  const { media, relations, maxBodyBytes: bodyLimit } = settings;
  const base = `${app.prefix.replace(/\/$/, '')}/beams`;
  const shared = { media, relations, base, hls: new HlsPackager(media) };

  async function handler(request: FastifyRequest, reply: FastifyReply) {
    const [, whole = '', search] = /^([^?]*)(.*)$/s.exec(request.url) ?? [];
    const below = whole.split('/').slice(base.split('/').length);
    const route = findRoute(request.method, ['', ...below].join('/'));
    if (!route) throw routeNotFound(request);
    const answer = await route.handler({
      ...shared,
      ...route.parts,
      query: new URLSearchParams(search),
      headers: request.headers,
      body: Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0),
      signal: whenClosed(reply),
    });
    const { status = 200, headers = {}, body } = answer;
    return reply.code(status).headers(headers).send(body);
  }

  /** Runs before the body is read, so that a stranger cannot make the server hold one. */
  async function onRequest(request: FastifyRequest) {
    if (request.method === 'GET' || request.method === 'HEAD') access.checkRead(request);
    else access.checkWrite(request);
  }

  for (const url of ['/beams', '/beams.json', '/beams/*']) {
    app.all(url, { bodyLimit, onRequest }, handler);
  }
  app.post('/session', { bodyLimit: 1 }, async (request, reply) => {
    access.checkToken(request);
    const cookie = access.cookie(request, base);
    if (cookie) reply.header('set-cookie', cookie);
    return reply.code(204).send();
  });
}

/**
 * The HTTP API and the page as a Fastify plugin, for `app.register`, with or without a `prefix`.
 * Its hooks, parsers and error handler apply to its own routes only.
 */
export async function beamstoreServer(app: FastifyInstance, options: ServerOptions): Promise<void> {
  const known = [...SERVER_OPTIONS, 'prefix', 'logLevel', 'logSerializers'] as const;
  checkOptions<ServerOptions & RegisterOptions>(options, known, 'beamstoreServer');
  const settings = settingsOf(options);
  const access = new Access(settings);

  app.setErrorHandler(sendFailure);
  app.addHook('onRequest', async (request, reply) => {
    reply.headers(HEADERS);
    access.checkHost(request);
  });
  // The path says whether a body is JSON or a payload, whatever its sender has called it.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, body));

  addApi(app, settings, access);
  await addPage(app);
}

import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { PAGE } from '../page-folder.js';

const TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** Serves the page. Each file has a route of its own, so no path from a request names a file. */
export async function addPage(app: FastifyInstance): Promise<void> {
  for (const name of await readdir(PAGE)) {
    const file = new URL(name, PAGE);
    const type = TYPES[extname(name)];
    if (!type) continue;
    app.get(`/assets/${name}`, async (_, reply) => reply.type(type).send(await readFile(file)));
  }

  app.get('/', async ({ url }, reply) => {
    // The page's links are relative, so that it works under any prefix.
    if (!/^[^?]*\/(\?|$)/.test(url)) return reply.redirect(`${app.prefix}/`);
    return reply.type('text/html; charset=utf-8').send(await readFile(new URL('index.html', PAGE)));
  });
}
